/** What each outside client has sent and received. The oldest goes when there is too much. */
import { KiB, LIMITS } from '../../limits';
import type { Nanoseconds } from '../engine';
import { joinBytes } from '../io';
import type { Client, NetState, Utterance } from './state';

const MAX_UNDER_PRESSURE = 2 * KiB;
/** What an entry costs beyond its bytes. */
const OVERHEAD = 128;
/** A text that is written a few bytes at a time is still one entry. */
const JOINED = { bytes: 512, within: 1e6 };

export function record(
  net: NetState,
  client: Client,
  direction: Utterance['direction'],
  bytes: Uint8Array,
  at: Nanoseconds,
): void {
  const { transcript } = client;
  const charge = (cost: number): void => {
    client.transcriptCost += cost;
    net.transcriptCost += cost;
  };
  const last = transcript.at(-1);
  const joins =
    last?.direction === direction &&
    last.bytes.length + bytes.length <= JOINED.bytes &&
    at - last.at <= JOINED.within;
  if (joins) transcript[transcript.length - 1] = { ...last, bytes: joinBytes([last.bytes, bytes]) };
  else transcript.push({ frozen: true, direction, at, bytes });
  charge(bytes.length + (joins ? 0 : OVERHEAD));

  const most =
    net.transcriptCost > LIMITS.transcriptBytes ? MAX_UNDER_PRESSURE : LIMITS.oneTranscriptBytes;
  while (client.transcriptCost > most) {
    const first = transcript[0]!;
    const size = transcript.length > 1 ? first.bytes.length : client.transcriptCost - most;
    if (transcript.length === 1) transcript[0] = { ...first, bytes: first.bytes.slice(size) };
    else {
      transcript.shift();
      charge(-OVERHEAD);
    }
    charge(-size);
    client.omittedBytes += size;
  }
}
