/** The simulated network, as the layers above the machine see it. */
export { CLIENT_STATES, clientTranscripts } from '../../debugger/views/clients';
export type {
  ClientState,
  ClientTranscript,
  ClientView,
  TranscriptEntry,
} from '../../debugger/views/clients';
export { RETRY_SECONDS, SYSTEMS, grantedBacklog, queueCapacity, type System } from './systems';
export { networkView } from '../../debugger/views/network';
export type {
  Capped,
  ConnectionView,
  EndView,
  ListenerView,
  NetworkView,
} from '../../debugger/views/network';
