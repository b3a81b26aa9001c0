/** The process as a whole: its arguments and its ends. */
import type { HostCalls } from '../engine/instance';
import { faultAgain } from './fault-handlers';
import { crash } from '../checks/findings';
import type { Machine } from '../machine';
import { SIGNAL } from '../../abi/signals';

const PROGRAM_NAME = './a.out';

export function processCalls(machine: Machine): HostCalls {
  const args = [PROGRAM_NAME, ...machine.settings.args].map((arg) =>
    new TextEncoder().encode(`${arg}\0`),
  );
  const pointersSize = 4 * (args.length + 1);
  return {
    machine: {
      parameter_count: (pointer) => machine.engine.signatureOf(pointer)!.parameters.length,
      arguments_size: () => args.reduce((total, arg) => total + arg.length, pointersSize),
      arguments_copy(argv) {
        let at = argv + pointersSize;
        args.forEach((arg, index) => {
          machine.memory.setInt(argv + 4 * index, at);
          machine.memory.bytes.set(arg, at);
          at += arg.length;
        });
        return args.length;
      },
      process_exit: (status) => machine.halt({ status: 'exited', exitCode: status & 0xff }),
      process_fault: (signal) => faultAgain(machine, signal),
      assertion_failed(expression) {
        machine.state.failedAssertion = machine.memory.string(expression, 200);
      },
      process_abort() {
        const { failedAssertion } = machine.state;
        const message = failedAssertion
          ? `The assertion ${failedAssertion} is false.`
          : 'abort is called, which ends the process.';
        crash(machine, 'abort', message, { signal: SIGNAL.ABRT });
      },
    },
  };
}

/** Turns what the engine threw into a finding. Browsers word their traps differently. */
export function reportTrap(machine: Machine, error: Error): never {
  if (
    /zero|overflow|unrepresentable/i.test(error.message) &&
    error instanceof WebAssembly.RuntimeError
  ) {
    const message = /zero/.test(error.message)
      ? 'An integer is divided by zero.'
      : 'The most negative integer is divided by -1.';
    crash(machine, 'trap', message, { signal: SIGNAL.FPE, fix: 'Check the divisor first.' });
  }
  if (/unreachable/.test(error.message)) {
    crash(machine, 'trap', 'The program reached code that was marked as unreachable.', {
      signal: SIGNAL.ILL,
    });
  }
  if (/call stack|recursion/.test(error.message)) {
    machine.halt({
      status: 'limit',
      message: "The calls are nested too deeply for the browser's own stack.",
      signal: null,
    });
  }
  crash(
    machine,
    'trap',
    "A pointer leads outside the program's memory: it is wild or was never set.",
  );
}
