import { InputError } from '@main/base/errors';
import { release } from '@main/base/release';

const NULL_MARK = 0xff;
const DEFAULT_MARK = 0xfe;
const WORTH_RELEASING_BYTES = 1 << 23;

export class ByteWriter {
  private buffer = Buffer.allocUnsafeSlow(1 << 16);
  length = 0;

  /** Makes room, and gives the offset at which to write. */
  private advance(count: number): number {
    const at = this.length;
    this.length += count;
    if (this.length > this.buffer.length) {
      const larger = Buffer.allocUnsafeSlow(Math.max(this.length, this.buffer.length * 2));
      this.buffer.copy(larger, 0, 0, at);
      if (at > WORTH_RELEASING_BYTES) release(this.buffer.buffer);
      this.buffer = larger;
    }
    return at;
  }

  put(count: number, write: (buffer: Buffer, at: number) => void): void {
    const at = this.advance(count);
    write(this.buffer, at);
  }

  byte(value: number): void {
    const at = this.advance(1);
    this.buffer[at] = value;
  }

  bytes(view: ArrayBufferView): void {
    const at = this.advance(view.byteLength);
    this.buffer.set(new Uint8Array(view.buffer, view.byteOffset, view.byteLength), at);
  }

  bigEndianFloats(values: Float32Array): void {
    const at = this.advance(values.byteLength);
    const view = new DataView(this.buffer.buffer, at);
    for (let i = 0; i < values.length; i++) view.setFloat32(i * 4, values[i]);
  }

  int32(value: number): void {
    this.setInt32(this.advance(4), value);
  }

  setInt32(at: number, value: number): void {
    this.buffer.writeInt32BE(value, at);
  }

  /** A length byte and the significant bytes. The engine reads -1 and -2 only as their one-byte marks. */
  packedInt(value: number): void {
    if (value === -1 || value === -2) return this.byte(value === -1 ? NULL_MARK : DEFAULT_MARK);
    const count = 4 - (Math.clz32(value) >> 3);
    this.byte(count);
    for (let i = count - 1; i >= 0; i--) this.byte((value >>> (i * 8)) & 0xff);
  }

  written(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }
}

export function damaged(): InputError {
  return new InputError('It is no j3o file, or is cut short or damaged.', 'Save it again.');
}

export class ByteReader {
  private readonly buffer: Buffer;
  position = 0;

  constructor(bytes: Uint8Array) {
    this.buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  /** Refuses a count that the rest of the file cannot hold, before anything is allocated for it. */
  expect(count: number): number {
    if (count < 0 || this.position < 0 || this.position + count > this.buffer.length) {
      throw damaged();
    }
    return count;
  }

  private advance(count: number): number {
    const at = this.position;
    this.position += this.expect(count);
    return at;
  }

  bytes(count: number): Buffer {
    return this.buffer.subarray(this.advance(count), this.position);
  }

  byte(): number {
    return this.buffer[this.advance(1)];
  }

  /** Steps over a null, if one comes next. */
  skipNull(): boolean {
    const isNull = this.buffer[this.position] === NULL_MARK;
    if (isNull) this.position++;
    return isNull;
  }

  int32(): number {
    return this.buffer.readInt32BE(this.advance(4));
  }

  packedInt(): number {
    const count = this.byte();
    if (count === NULL_MARK || count === DEFAULT_MARK) return count === NULL_MARK ? -1 : -2;
    let value = 0;
    for (let i = 0; i < count; i++) value = (value << 8) | this.byte();
    return value;
  }
}
