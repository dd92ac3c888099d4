import { createHash } from 'node:crypto';

export function hashOf(...parts: (ArrayBufferView | string)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part as NodeJS.ArrayBufferView | string);
  return hash.digest('hex').slice(0, 32);
}

const [CR, LF] = [13, 10];
/** Git takes a file for text if it has no zero within so many bytes. */
const TEXT_PROBE_BYTES = 8000;

/** The hash of a file. Text has the same one with either kind of line end, since git changes those between clones. */
export function contentHash(bytes: Uint8Array): string {
  if (bytes.subarray(0, TEXT_PROBE_BYTES).includes(0) || !bytes.includes(CR)) return hashOf(bytes);
  const plain = new Uint8Array(bytes.length);
  let length = 0;
  for (let i = 0; i < bytes.length; i++) if (bytes[i] !== CR || bytes[i + 1] !== LF) plain[length++] = bytes[i];
  return hashOf(plain.subarray(0, length));
}
