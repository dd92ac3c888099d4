import { inflateSync } from 'node:zlib';
import { decodeText } from '@main/base/decodeText';
import { InputError } from '@main/base/errors';
import { DEEPEST_RECORD, type FbxRecord, type FbxValue } from './records';

const SIGNATURE = 'Kaydara FBX Binary';
const BIG_ENDIAN_AT = 22;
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
  readonly version: number;

  constructor(private readonly buffer: Buffer) {
    this.version = this.number(4).readUInt32LE();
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

  /** Files for the consoles of their day have their bytes the other way round. */
  private littleEndian(bytes: Buffer, size: number): Buffer {
    if (this.buffer[BIG_ENDIAN_AT] !== 1 || size === 1) return bytes;
    const copy = Buffer.from(bytes);
    return size === 2 ? copy.swap16() : size === 4 ? copy.swap32() : copy.swap64();
  }

  private number(size: number): Buffer {
    return this.littleEndian(this.take(size), size);
  }

  private offset(): number {
    return this.version >= FIRST_VERSION_WITH_LONG_OFFSETS
      ? Number(this.number(8).readBigUInt64LE())
      : this.number(4).readUInt32LE();
  }

  private value(): FbxValue {
    const type = this.take(1).toString('latin1');
    if (type === 'C' || type === 'B' || type === 'Z') return this.take(1)[0];
    if (type === 'Y') return this.number(2).readInt16LE();
    if (type === 'I') return this.number(4).readInt32LE();
    if (type === 'F') return this.number(4).readFloatLE();
    if (type === 'D') return this.number(8).readDoubleLE();
    if (type === 'R') return this.take(this.number(4).readUInt32LE());
    if (type === 'S') return this.text(this.take(this.number(4).readUInt32LE()));
    if (/[A-Za-z]/.test(type) && type !== 'L' && !ELEMENT_BYTES[type])
      throw new InputError(
        `It has a kind of value ("${type}") that the studio cannot read.`,
        'Export it as FBX 2020 or as text.',
      );
    if (type !== 'L') return this.array(type);
    const long = this.number(8).readBigInt64LE();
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
    const [count, isDeflated, stored] = [0, 1, 2].map(() => this.number(4).readUInt32LE());
    const size = ELEMENT_BYTES[type] ?? NaN;
    const length = count * size;
    let bytes = this.take(stored);
    try {
      if (isDeflated) bytes = inflateSync(bytes, { maxOutputLength: length || 1 });
    } catch {
      throw damaged();
    }
    if (bytes.length !== length) throw damaged();
    const { buffer } = new Uint8Array(this.littleEndian(bytes, size));
    if (type === 'l') return Float64Array.from(new BigInt64Array(buffer), Number);
    if (type === 'd') return new Float64Array(buffer);
    return type === 'f' ? new Float32Array(buffer) : type === 'i' ? new Int32Array(buffer) : new Uint8Array(buffer);
  }
}

function parserOf(bytes: Uint8Array): Parser {
  return new Parser(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
}

export function binaryVersionOf(bytes: Uint8Array): number {
  return parserOf(bytes).version;
}

export function parseBinaryFbx(bytes: Uint8Array): FbxRecord[] {
  return parserOf(bytes).records(bytes.length, 0);
}
