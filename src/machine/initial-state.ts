import { PROCESS_ID } from '../abi';
import type { Settings } from '../project';
import { initialTimers } from './kernel/clock';
import { STARVATION_STEPS } from './contexts/switches';
import { initialIoState } from './io';
import { FROM_KERNEL, SIGNAL_COUNT } from '../abi/signals';
import type { State } from './state';

/** Before there is a main thread. */
export function initialState(settings: Settings): State {
  return {
    stepsGranted: 0,
    idleTime: 0,
    random: Math.imul(settings.seed, 0x2c1b3c6d),
    ending: null,
    findings: [],
    events: 0,
    outputBytes: 0,
    inputsTaken: 0,

    contexts: new Map(),
    contextsMade: 0,
    liveContexts: 0,
    namesTaken: new Map(),
    stacksInBlock: new Map(),
    tickets: { slots: [], free: [], issued: 0, untilSweep: 1024 },
    switches: 0,
    lastSwitch: null,
    switchBefore: null,
    lastJump: null,
    starvesAt: STARVATION_STEPS,
    readyCount: 0,
    watches: new Map(),

    threads: [],
    runningThread: PROCESS_ID,
    threadsMade: 0,
    sliceEnd: Infinity,
    preemptionPutOff: -1,
    heldMutexes: new Set(),

    signalActions: Array.from({ length: SIGNAL_COUNT }, () => ({ handler: 0, mask: 0, flags: 0 })),
    pendingSignals: 0,
    signalOrigins: Array.from({ length: SIGNAL_COUNT }, () => FROM_KERNEL),
    queuedSignals: [],
    timers: initialTimers(),
    lastFaultStep: -1,
    failedAssertion: null,

    io: initialIoState(settings),
  };
}
