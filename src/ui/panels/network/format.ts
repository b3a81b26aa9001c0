import type { ClientState, ClientView } from '../../../debugger';
import { duration } from '../../../format';

export type Tone = 'good' | 'waiting' | 'bad' | 'over';

export const CLIENT_LABELS: Record<ClientState, [label: string, tone: Tone]> = {
  connecting: ['not yet', 'over'],
  dropped: ['dropped', 'bad'],
  queued: ['queued', 'waiting'],
  connected: ['connected', 'good'],
  reset: ['reset', 'bad'],
  refused: ['refused', 'bad'],
  'timed-out': ['timed out', 'bad'],
  closed: ['closed', 'over'],
};

const NEXT_ACTION_LABELS = { connect: 'connects', retry: 'retries', 'time-out': 'gives up' };

/** What there is to say of a client besides its state. */
export function clientDetail({ next, attempts, closedBy, state, fd }: ClientView): string {
  if (next) return `${NEXT_ACTION_LABELS[next.action]} at ${duration(next.at)}`;
  const gotIn =
    attempts > 1 && state !== 'timed-out' && state !== 'refused' && `got in on try ${attempts}`;
  return [fd !== null && `the server's fd ${fd}`, closedBy && `by the ${closedBy}`, gotIn]
    .filter(Boolean)
    .join(', ');
}
