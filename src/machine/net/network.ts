/** The simulated loopback network. It joins io/ as the driver for sockets. */
import type { Settings } from '../../project';
import type { AllHostCalls, Engine } from '../engine';
import { returningErrno, type Io } from '../io';
import { socketCalls } from './calls';
import { planScriptedClients } from './clients';
import { socketDriver } from './driver';
import { messageCalls } from './message-calls';
import type { NetState } from './state';

export class Network {
  readonly engine: Engine;
  readonly io: Io;
  readonly settings: Pick<Settings, 'os' | 'overflow' | 'clients'>;
  state: NetState = {
    sockets: new Map(),
    ports: new Map(),
    portClaims: new Map(),
    abstractNames: new Map(),
    portsTried: 0,
    agenda: [],
    eventsPlanned: 0,
    clients: [],
    transcriptCost: 0,
  };

  constructor(io: Io, settings: Network['settings']) {
    this.engine = io.engine;
    this.io = io;
    this.settings = settings;
    io.addDriver('socket', socketDriver(this));
    planScriptedClients(this);
  }
}

export const networkCalls = (net: Network): Pick<AllHostCalls, 'sockets' | 'messages'> => ({
  sockets: returningErrno(socketCalls(net)),
  messages: returningErrno(messageCalls(net)),
});
