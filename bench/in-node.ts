/** A process of its own. It reads the baselines on standard input, and prints its rows as JSON. */
import { text } from 'node:stream/consumers';
import { readToolchain } from '../src/cli/toolchain';
import { engineRows } from './engine';
import type { Baselines } from './running';

const baselines = JSON.parse(await text(process.stdin)) as Baselines;
const toolchain = await readToolchain('.generated/toolchain');
console.log(JSON.stringify(await engineRows(toolchain, baselines, process.argv.slice(2))));
