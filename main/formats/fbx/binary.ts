import { inflateSync } from 'node:zlib';
import { decodeText } from '@main/base/decodeText';
import { InputError } from '@main/base/errors';
import { DEEPEST_RECORD, type FbxRecord, type FbxValue } from './records';

const SIGNATURE = 'Kaydara FBX Binary';
const VERSION_AT = 23;
const FIRST_VERSION_WITH_LONG_OFFSETS = 7500;
const ELEMENT_BYTES: Record<string, number | undefined> = { b: 1, c: 1, i: 4, f: 4, l: 8, d: 8 };

export function isBinaryFbx(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(0, SIGNATURE.length)).toString('latin1') === SIGNATURE;
}

function damaged(): InputError {
  return new InputError('The FBX file is cut short or damaged.');
}

class Parser {
  private at = VERSION_AT;
  private readonly hasLongOffsets: boolean;

  constructor(private readonly buffer: Buffer) {
    this.hasLongOffsets = this.take(4).readUInt32LE() >= FIRST_VERSION_WITH_LONG_OFFSETS;
  }

  /** A list ends with a record of zeros, or where its parent does. */
  records(end: number, depth: number): FbxRecord[] {
    if (depth > DEEPEST_RECORD) throw damaged();
    const records: FbxRecord[] = [];
    while (this.at < end) {
      const [recordEnd, count] = [this.offset(), this.offset(), this.offset()];
      const name = this.take(this.take(1)[0]).toString('latin1');
      if (!recordEnd) break;
      const values: FbxValue[] = [];
      while (values.length < count) values.push(this.value());
      if (recordEnd < this.at || recordEnd > end) throw damaged();
      records.push({ name, values, children: this.records(recordEnd, depth + 1) });
      this.at = recordEnd;
    }
    return records;
  }

  private take(count: number): Buffer {
    if (this.at + count > this.buffer.length) throw damaged();
    return this.buffer.subarray(this.at, (this.at += count));
  }

  private offset(): number {
    return this.hasLongOffsets ? Number(this.take(8).readBigUInt64LE()) : this.take(4).readUInt32LE();
  }

  private value(): FbxValue {
    const type = this.take(1).toString('latin1');
    if (type === 'C' || type === 'B') return this.take(1)[0];
    if (type === 'Y') return this.take(2).readInt16LE();
    if (type === 'I') return this.take(4).readInt32LE();
    if (type === 'F') return this.take(4).readFloatLE();
    if (type === 'D') return this.take(8).readDoubleLE();
    if (type === 'R') return this.take(this.take(4).readUInt32LE());
    if (type === 'S') return this.text(this.take(this.take(4).readUInt32LE()));
    if (type !== 'L') return this.array(type);
    const long = this.take(8).readBigInt64LE();
    return Number.isSafeInteger(Number(long)) ? Number(long) : String(long);
  }

  /** Gives `Cube\0\1Model` the text form's spelling, `Model::Cube`. */
  private text(bytes: Buffer): string {
    const gap = bytes.indexOf('\0\x01');
    return gap < 0
      ? decodeText(bytes)
      : `${decodeText(bytes.subarray(gap + 2))}::${decodeText(bytes.subarray(0, gap))}`;
  }

  private array(type: string): FbxValue {
    const [count, isDeflated, stored] = [0, 1, 2].map(() => this.take(4).readUInt32LE());
    const length = count * (ELEMENT_BYTES[type] ?? NaN);
    let bytes = this.take(stored);
    try {
      if (isDeflated) bytes = inflateSync(bytes, { maxOutputLength: length || 1 });
    } catch {
      throw damaged();
    }
    if (bytes.length !== length) throw damaged();
    const { buffer } = new Uint8Array(bytes);
    if (type === 'l') return Float64Array.from(new BigInt64Array(buffer), Number);
    if (type === 'd') return new Float64Array(buffer);
    return type === 'f' ? new Float32Array(buffer) : type === 'i' ? new Int32Array(buffer) : new Uint8Array(buffer);
  }
}

export function parseBinaryFbx(bytes: Uint8Array): FbxRecord[] {
  return new Parser(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)).records(bytes.length, 0);
}
