import { expose } from 'comlink';
import { Driver } from './run-controller';

expose(new Driver());
