/**
 * LLVM does not buffer its output on WASI, and prints a hundred lines of C in twenty thousand writes.
 * The shim is slow at each. So writes to one descriptor are gathered here, until any other call.
 */
import type { WASI } from '@bjorn3/browser_wasi_shim';
import { KiB } from '../limits';

const IOVEC_BYTES = 8;

export class WriteBuffer {
  readonly #wasi: WASI;
  readonly #pending = new Uint8Array(64 * KiB);
  #length = 0;
  #fd = 0;
  #memory = new Uint8Array();
  #words = new Uint32Array();

  constructor(wasi: WASI) {
    this.#wasi = wasi;
  }

  /** WASI's fd_write. Returns false, having done nothing, for a write that is not a short and plain one. */
  write(fd: number, parts: number, count: number, writtenAt: number): boolean {
    // Growing the memory empties the views of it.
    if (this.#memory.length === 0) {
      this.#memory = new Uint8Array(this.#wasi.inst.exports.memory.buffer);
      this.#words = new Uint32Array(this.#memory.buffer);
    }
    const [memory, words, pending] = [this.#memory, this.#words, this.#pending];
    const start = words[parts >>> 2]!;
    const size = words[(parts + IOVEC_BYTES / 2) >>> 2]!;
    if (count !== 1 || size > pending.length || !this.#wasi.fds[fd]) return false;
    if (fd !== this.#fd || this.#length + size > pending.length) this.flush();
    this.#fd = fd;
    for (let at = 0, to = this.#length; at < size; at++) pending[to++] = memory[start + at]!;
    this.#length += size;
    words[writtenAt >>> 2] = size;
    return true;
  }

  flush(): void {
    if (this.#length > 0) this.#wasi.fds[this.#fd]!.fd_write(this.#pending.slice(0, this.#length));
    this.#length = 0;
  }
}
