import { expose } from 'comlink';
import { RunController } from './run-controller';

expose(new RunController());
