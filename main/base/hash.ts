import { createHash } from 'node:crypto';

export function hashOf(...parts: (ArrayBufferView | string)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part as NodeJS.ArrayBufferView | string);
  return hash.digest('hex').slice(0, 32);
}
