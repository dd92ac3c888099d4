import type * as z from 'zod/mini';
import { stableJson } from '@common/edits/patch';
import { messageOf } from '@common/text';
import { decodeUnicode } from './decodeText';
import { readIfPresent, writeAtomically } from './files';

type Complain = (message: string) => Error;

export function checkJson<Schema extends z.ZodMiniType>(
  json: unknown,
  schema: Schema,
  name: string,
  complain: Complain,
): z.infer<Schema> {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const fault = message.startsWith('must') ? message : 'has a value that the studio does not know';
  throw complain(`In ${name}, ${path.join('.') || 'the content'} ${fault}. Correct it; the file was left as it is.`);
}

/** Reads a file that people also edit by hand, and says in their terms what is wrong with it. */
export function parseJsonFile<Schema extends z.ZodMiniType>(
  bytes: Uint8Array,
  schema: Schema,
  name: string,
  complain: Complain,
): z.infer<Schema> {
  const text = decodeUnicode(bytes);
  if (text === undefined) throw complain(`${name} is not in UTF-8. Save it as that; the file was left as it is.`);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const fault = /^<{7}/m.test(text) ? 'holds merge conflict marks' : `is not valid JSON (${messageOf(error)})`;
    throw complain(`${name} ${fault}. Repair it; the file was left as it is.`);
  }
  return checkJson(json, schema, name, complain);
}

/** Writes a file that people commit, with its keys in a fixed order. It is touched only if it changes. */
export function saveJsonFile(path: string, json: unknown): void {
  // Short lists of numbers and fingerprints read better on one line.
  const text = `${stableJson(json, 2).replace(/\[\n((?:\s+(?:[-\d.e+]+|"\w*"),?\n)+)\s*\]/g, (_, items: string) => `[${items.trim().replace(/\n\s*/g, ' ')}]`)}\n`;
  if (readIfPresent(path)?.toString('utf8').replaceAll('\r', '') !== text) writeAtomically(path, text, { flush: true });
}
