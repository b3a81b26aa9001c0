/** The machine's only source of chance. Its state is one word, so checkpoints copy it. */

/** A whole number from 0 to `bound` - 1: a counter, mixed with MurmurHash3's finalizer. */
export function randomBelow(state: { random: number }, bound: number): number {
  let mixed = (state.random = (state.random + 0x9e3779b9) | 0);
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return Math.floor((((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32) * bound);
}
