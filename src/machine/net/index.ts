export { formatAddress } from './addresses';
export { fromSeconds } from './agenda';
export { advanceNetwork, applyClientInput } from './clients';
export { Network, networkCalls } from './network';
export {
  findSocket,
  type Client,
  type NetState,
  type Socket,
  type SocketId,
  type Utterance,
} from './state';
export { RETRY_SECONDS, SYSTEMS, overflowMode } from './systems';
