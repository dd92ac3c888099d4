import { constants, gunzipSync } from 'node:zlib';
import { Decompress } from 'fzstd';
import { InputError } from '@main/base/errors';

export type Version = [major: number, minor: number];

const GZIP = 0x1f8b;
const ZSTANDARD = 0x28b5;
/** Enough for the first block of either compression. */
const PREFIX_BYTES = 1 << 18;
/** `BLENDER-v304` until 4.5, and `BLENDER17-01v0500` since. */
const HEADER = /^BLENDER(?:[-_][vV](\d)(\d\d)|\d\d-\d\d[vV](\d\d)(\d\d))/;

function startOf(bytes: Uint8Array): Buffer {
  const prefix = Buffer.from(bytes.subarray(0, PREFIX_BYTES));
  const magic = prefix.length > 1 ? prefix.readUInt16BE() : 0;
  if (magic === GZIP) return gunzipSync(prefix.subarray(0, 4096), { finishFlush: constants.Z_SYNC_FLUSH });
  if (magic !== ZSTANDARD) return prefix;
  const chunks: Uint8Array[] = [];
  new Decompress((chunk) => void (chunks.length < 2 && chunks.push(chunk))).push(new Uint8Array(prefix));
  return Buffer.concat(chunks);
}

/** The Blender that saved a file. An older one may crash on it, so this is asked first. */
export function versionOfBlend(bytes: Uint8Array): Version {
  let header: RegExpExecArray | null = null;
  try {
    header = HEADER.exec(startOf(bytes).toString('latin1', 0, 32));
  } catch {
    // Damaged compression is told below, like any other damage.
  }
  if (!header) throw new InputError('It is not a Blender file, or it is damaged.', 'Save it again from Blender.');
  const [major, minor] = header.slice(1).filter(Boolean).map(Number);
  return [major, minor];
}

export function compareVersions(a: Version, b: Version): number {
  return a[0] - b[0] || a[1] - b[1];
}
