/** A statement that is preempted between a load and its store, while other code stores there too. */
import { REGISTER } from '../../abi';
import type { CType } from '../../compiler';
import { hex } from '../../format';
import { report } from '../checks';
import { scalarAt, serialOf, type Memory } from '../engine';
import type { Contexts } from './contexts';
import type { OpenUpdate } from './state';

/** A context that never runs again leaves its update open for ever. */
const MAX_OPEN_UPDATES = 64;

const bitsAt = (memory: Memory, address: number, size: number): bigint =>
  BigInt.asUintN(8 * size, memory.int64(address));

const runningFrame = ({ engine: { memory } }: Contexts): number =>
  serialOf(memory, memory.get(REGISTER.FRAME));

/** The running statement is preempted just before it stores. */
export function openUpdate(contexts: Contexts, address: number, size: number): void {
  const { state, engine } = contexts;
  if (!engine.memory.isUsable(address, size, true)) return;
  const frameSerial = runningFrame(contexts);
  const loaded = bitsAt(engine.memory, address, size);
  state.openUpdates = [
    ...state.openUpdates
      .filter((each) => each.frameSerial !== frameSerial)
      .slice(1 - MAX_OPEN_UPDATES),
    { frameSerial, address, size, loaded, latest: loaded, writer: null },
  ];
}

/** Stores are not watched. A change since the last switch is the work of the running context. */
export function noteWriters({ state, engine, running }: Contexts): void {
  for (const update of state.openUpdates) {
    const found = bitsAt(engine.memory, update.address, update.size);
    if (found !== update.latest) update.writer = running.id;
    update.latest = found;
  }
}

/** The statement goes on, and is about to store `stored`. */
export function closeUpdate(contexts: Contexts, stored: bigint): void {
  const { state } = contexts;
  noteWriters(contexts);
  const index = state.openUpdates.findIndex(
    ({ frameSerial }) => frameSerial === runningFrame(contexts),
  );
  const [update] = index < 0 ? [] : state.openUpdates.splice(index, 1);
  if (update && update.latest !== update.loaded) reportLoss(contexts, update, stored);
}

function reportLoss(contexts: Contexts, update: OpenUpdate, stored: bigint): void {
  const { engine, running, checks } = contexts;
  const { address, size, loaded, latest, writer } = update;
  const variable = scalarAt(engine, address);
  const name = variable?.name ?? `the value at ${hex(engine.memory.widen(address))}`;
  const show = (bits: bigint): string => showValue(bits, size, variable?.type);
  const other = contexts.find(writer);
  const isHandler = other === running || other?.kind === 'signal-stack';
  const otherName = isHandler ? 'a signal handler' : (other?.name ?? 'another context');
  const message = `${running.name} loaded ${show(loaded)} from ${name} and was preempted. Then ${otherName} stored ${show(latest)} there. Now ${running.name} stores ${show(stored)} over it, so the other update is lost.`;
  contexts.state.lastLoss = {
    frozen: true,
    step: engine.steps,
    switches: contexts.state.switches,
    site: engine.userSite,
    writer: isHandler ? null : writer,
    variable: name,
    loaded: show(loaded),
    latest: show(latest),
    stored: show(stored),
  };
  // A line has one finding, however often it loses an update. Each loss has a mark.
  engine.observerIfNew()?.marked('lost-update', running.id, engine.steps, '');
  report(checks, 'lost-update', message, {
    related: isHandler ? [] : [[`${otherName} made here`, other?.createdAt ?? 0]],
  });
}

function showValue(bits: bigint, size: number, type: CType | null | undefined): string {
  if (type?.kind === 'pointer') return bits ? hex(bits) : 'NULL';
  if (type?.kind === 'float') {
    const { buffer } = BigUint64Array.of(bits);
    return String(
      size === 4
        ? Number(new Float32Array(buffer)[0]!.toPrecision(7))
        : new Float64Array(buffer)[0],
    );
  }
  const isUnsigned = type && 'signed' in type && !type.signed;
  return (isUnsigned ? bits : BigInt.asIntN(8 * size, bits)).toLocaleString('en-US');
}
