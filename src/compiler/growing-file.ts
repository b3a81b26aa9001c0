/**
 * The shim copies a whole file on each write that lengthens it. An object file spells out every
 * zero of a large array, a few kilobytes at a time, so this one keeps room to grow.
 */
import { File, OpenFile } from '@bjorn3/browser_wasi_shim';

export class OpenGrowingFile extends OpenFile {
  override fd_write(bytes: Uint8Array): ReturnType<OpenFile['fd_write']> {
    const { data } = this.file;
    const end = Number(this.file_pos) + bytes.length;
    if (end > data.length) {
      const hasRoom = data.byteOffset + end <= data.buffer.byteLength;
      this.file.data = hasRoom
        ? new Uint8Array(data.buffer, data.byteOffset, end)
        : new Uint8Array(new ArrayBuffer(2 * end), 0, end);
      if (!hasRoom) this.file.data.set(data);
    }
    return super.fd_write(bytes);
  }
}

export class GrowingFile extends File {
  override path_open(...request: Parameters<File['path_open']>): ReturnType<File['path_open']> {
    const opened = super.path_open(...request);
    return opened.fd_obj ? { ...opened, fd_obj: new OpenGrowingFile(this) } : opened;
  }
}
