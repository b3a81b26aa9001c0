/** The process as a whole: its arguments and its ends. */
import { POINTER_BYTES, SIGNAL, type HostCalls } from '../../abi';
import { crash } from '../checks';
import { faultAgain } from './fault-handlers';
import type { Kernel } from './kernel';

const PROGRAM_NAME = './a.out';

export function processCalls(kernel: Kernel, commandLine: string[]): HostCalls<'process'> {
  const { engine } = kernel;
  const args = [PROGRAM_NAME, ...commandLine].map((arg) => new TextEncoder().encode(`${arg}\0`));
  const pointersSize = POINTER_BYTES * (args.length + 1);
  return {
    parameter_count: (pointer) => engine.instance.functions.signatureOf(pointer)!.parameters.length,
    arguments_size: () => args.reduce((total, arg) => total + arg.length, pointersSize),
    arguments_copy(argv) {
      let at = argv + pointersSize;
      args.forEach((arg, index) => {
        engine.memory.setPointer(argv + POINTER_BYTES * index, 0, at);
        engine.memory.bytes.set(arg, at);
        at += arg.length;
      });
      return args.length;
    },

    process_exit: (status) => engine.halt({ status: 'exited', exitCode: status & 0xff }),
    process_fault: (signal) => faultAgain(kernel, signal),
    assertion_failed(expression) {
      kernel.state.failedAssertion = engine.memory.string(expression, 200);
    },
    process_abort() {
      const { failedAssertion } = kernel.state;
      const message = failedAssertion
        ? `The assertion ${failedAssertion} is false.`
        : 'abort is called, which ends the process.';
      crash(kernel.checks, 'abort', message, { signal: SIGNAL.ABRT });
    },
  };
}
