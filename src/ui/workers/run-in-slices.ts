import type { Work } from '../../debugger';

const MS_PER_TURN = 10;

const channel = new MessageChannel();
const waiting: (() => void)[] = [];
channel.port1.onmessage = () => waiting.shift()?.();

/** Lets messages in. Unlike a timer, it adds no delay. */
function nextTurn(): Promise<void> {
  channel.port2.postMessage(null);
  return new Promise((resolve) => waiting.push(resolve));
}

/** Does long work in turns. `goesOn` is asked between them. Returns whether the work was finished. */
export async function runInSlices(work: Work, goesOn: () => boolean): Promise<boolean> {
  do {
    const until = performance.now() + MS_PER_TURN;
    do if (work.next().done) return true;
    while (performance.now() < until);
    await nextTurn();
  } while (goesOn());
  return false;
}
