/** On x86-64 time_t is `long`, and old programs keep the time in one. Here that is half as wide. */
import { valueOf, type Call } from '../ir/syntax';
import type { Surroundings } from './formats';
import { NARROW_TIME, WIDENED_TIME } from '../instrument/hooks';

const READS_A_TIME = /^(ctime|gmtime|localtime)(_r)?$/;

export function allowLongTime(name: string, call: Call, around: Surroundings): void {
  const [first = ''] = call.args;
  if (name !== 'time' && !READS_A_TIME.test(name)) return;
  if (!first.startsWith('ptr ') || around.pointee(valueOf(first)) !== 'i32') return;
  if (name !== 'time')
    call.args[0] = `ptr ${around.temporary(`call ptr ${WIDENED_TIME}(ptr ${valueOf(first)})`)}`;
  else if (call.head.endsWith('call i64 ')) call.callee = NARROW_TIME;
}
