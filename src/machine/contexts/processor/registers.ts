/** The processor's registers. They lie in a buffer of the caller's, so a checkpoint can copy them. */

/** In the order of their numbers. */
// prettier-ignore
export const REGISTER_NAMES = [
  'rax', 'rcx', 'rdx', 'rbx', 'rsp', 'rbp', 'rsi', 'rdi',
  'r8', 'r9', 'r10', 'r11', 'r12', 'r13', 'r14', 'r15',
] as const;
export const [RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI] = [0, 1, 2, 3, 4, 5, 6, 7] as const;

/** Where each part starts, in bytes. */
const REGISTER_OFFSETS = {
  general: 0,
  xmm: 128,
  flags: 384,
  mxcsr: 388,
  x87Control: 392,
  written: 396,
} as const;
export const REGISTERS_BYTES = 400;

/** What a Linux process starts with. */
export const INITIAL_FLAGS = 0x202;
const INITIAL_MXCSR = 0x1f80;
export const INITIAL_X87_CONTROL = 0x37f;

export class Registers {
  readonly general: BigUint64Array;
  /** Two words for each register, the low one first. */
  readonly xmm: BigUint64Array;
  private readonly view: DataView;

  /** `offset` must be a multiple of 8. The bytes are left as they are: see `reset`. */
  constructor(buffer: ArrayBufferLike = new ArrayBuffer(REGISTERS_BYTES), offset = 0) {
    this.general = new BigUint64Array(buffer, offset + REGISTER_OFFSETS.general, 16);
    this.xmm = new BigUint64Array(buffer, offset + REGISTER_OFFSETS.xmm, 32);
    this.view = new DataView(buffer, offset, REGISTERS_BYTES);
  }

  reset(): void {
    this.general.fill(0n);
    this.xmm.fill(0n);
    this.flags = INITIAL_FLAGS;
    this.mxcsr = INITIAL_MXCSR;
    this.x87Control = INITIAL_X87_CONTROL;
    this.written = 0;
  }

  get flags(): number {
    return this.view.getUint32(REGISTER_OFFSETS.flags, true);
  }
  set flags(value: number) {
    this.view.setUint32(REGISTER_OFFSETS.flags, value, true);
  }

  get mxcsr(): number {
    return this.view.getUint32(REGISTER_OFFSETS.mxcsr, true);
  }
  set mxcsr(value: number) {
    this.view.setUint32(REGISTER_OFFSETS.mxcsr, value, true);
  }

  get x87Control(): number {
    return this.view.getUint32(REGISTER_OFFSETS.x87Control, true);
  }
  set x87Control(value: number) {
    this.view.setUint32(REGISTER_OFFSETS.x87Control, value, true);
  }

  /** Bit n is set if the last instruction wrote general register n, or a part of it. */
  get written(): number {
    return this.view.getUint32(REGISTER_OFFSETS.written, true);
  }
  set written(value: number) {
    this.view.setUint32(REGISTER_OFFSETS.written, value, true);
  }
}
