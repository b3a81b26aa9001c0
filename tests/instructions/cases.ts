/** Seeded starting states for the forms, and the short text in which a result is stored. */
import { fileURLToPath } from 'node:url';
import { FORMS, type Form } from './forms';

export const RECORDED_PATH = fileURLToPath(new URL('fixtures/recorded.json', import.meta.url));
const SEED = 1;
const STATES_PER_FORM = 8;

/** A state is 64-bit words: 16 registers, flags, mxcsr, the x87 control word, xmm0-15 and memory. */
export const [FLAGS, MXCSR, X87_CONTROL, XMM, MEMORY, STATE_WORDS] = [16, 17, 18, 20, 52, 132];
/** Where the state lies, so that an address is the same number in both runs. */
export const STATE_ADDRESS = 0x10000000;

const [RCX, RBX, RSP, RBP, R13] = [1, 3, 4, 5, 13];
const COMPARED_FLAGS = 0xcd5;

export interface Case {
  form: Form;
  states: BigUint64Array[];
}

/** Seeded by the text, so that adding a form changes no other form's states. */
function randomNumbers(text: string): () => number {
  let state =
    [...text].reduce((hash, letter) => Math.imul(hash, 31) + letter.charCodeAt(0), SEED) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
}

/** Half of the words are next to a place where a carry or an overflow starts. */
function randomWord(random: () => number): bigint {
  const word = (BigInt(random()) << 32n) | BigInt(random());
  if (random() % 2 === 0) return word;
  const bits = 8n << BigInt(random() % 4);
  const edge = (BigInt(random() % 2) << (bits - 1n)) + BigInt((random() % 3) - 1);
  return random() % 2 === 0 ? edge : ((word >> bits) << bits) | BigInt.asUintN(Number(bits), edge);
}

function randomState(random: () => number): BigUint64Array {
  const state = BigUint64Array.from({ length: STATE_WORDS }, () => randomWord(random));
  const memory = BigInt(STATE_ADDRESS + 8 * MEMORY);
  state[RBX] = memory + 64n;
  state[RSP] = memory + 256n;
  state[RBP] = memory + 320n;
  state[R13] = BigInt(random() % 8);
  state[FLAGS] = BigInt((random() & COMPARED_FLAGS) | 0x202);
  state[MXCSR] = 0x1f80n;
  state[X87_CONTROL] = 0x37fn;
  return state;
}

export function generateCases(): Case[] {
  return FORMS.map((form) => {
    const random = randomNumbers(form.text);
    return { form, states: Array.from({ length: STATES_PER_FORM }, () => randomState(random)) };
  });
}

/** Each word that changed, as `index^bits` with the changed bits in hexadecimal. */
export function describeChanges(form: Form, before: BigUint64Array, after: BigUint64Array): string {
  const definedFlags = BigInt(COMPARED_FLAGS & ~form.undefinedFlags(before[RCX] ?? 0n));
  return [...before]
    .flatMap((word, index) => {
      const changed = (word ^ (after[index] ?? 0n)) & (index === FLAGS ? definedFlags : -1n);
      return changed === 0n ? [] : `${index}^${changed.toString(16)}`;
    })
    .join(' ');
}
