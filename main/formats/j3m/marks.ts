/** Marks are short hashes of the values that the studio wrote into a `.j3m`. They tell its values from hand edits. */
import { cached } from '@common/collections';
import { stableJson } from '@common/edits/patch';
import { isTexture, type Material } from '@common/scene/material';
import { hashOf } from '@main/base/hash';

export const DEFINITION_KEY = '@';
export const stateKey = (keyword: string): string => `+${keyword}`;
const pathKey = (slot: string): string => `${slot}.path`;
/** The mark of a value that the file did not have. */
const ABSENT = '';

const markOf = (value: unknown): string => hashOf(stableJson(value)).slice(0, 6);

function marksByKey({ definition, parameters, renderState }: Material): Map<string, string> {
  const marks = new Map([[DEFINITION_KEY, markOf(definition)]]);
  for (const [name, value] of Object.entries(parameters)) {
    marks.set(name, markOf(isTexture(value) ? { ...value, source: undefined } : value));
    if (isTexture(value)) marks.set(pathKey(name), markOf(value.source));
  }
  for (const [keyword, value] of Object.entries(renderState)) marks.set(stateKey(keyword), markOf(value));
  return marks;
}

export function marksOf(material: Material): string {
  return [...marksByKey(material)].map(([key, mark]) => `${key}=${mark}`).join(' ');
}

function parseMarks(marks: string): Map<string, string[]> {
  const byKey = new Map<string, string[]>();
  for (const [key, mark] of marks.split(' ').map((pair) => pair.split('='))) cached(byKey, key, () => []).push(mark);
  return byKey;
}

/** Gives marks by which a value of any of these versions counts as the studio's, as it does after a merge. */
export function joinMarks(given: (string | undefined)[]): string | undefined {
  const versions = given.flatMap((marks) => (marks ? parseMarks(marks) : []));
  const keys = new Set(versions.flatMap((version) => [...version.keys()]));
  const pairs = [...keys].flatMap((key) =>
    versions.flatMap((version) => (version.get(key) ?? [ABSENT]).map((mark) => `${key}=${mark}`)),
  );
  return [...new Set(pairs)].join(' ') || undefined;
}

/** Gives the keys of the values that the studio did not write: those that were changed, added or deleted by hand. */
export function changedKeys(present: Material, marks: string): Set<string> {
  const [now, written] = [marksByKey(present), parseMarks(marks)];
  const changed = [...now.keys(), ...written.keys()].filter(
    (key) => !(written.get(key) ?? [ABSENT]).includes(now.get(key) ?? ABSENT),
  );
  return new Set(changed.map((key) => key.replace(pathKey(''), '')));
}

/** Gives the slots into which the studio wrote this texture path. */
export function slotsWith(path: string, marks: string): string[] {
  const ending = `${pathKey('')}=${markOf(path)}`;
  return marks.split(' ').flatMap((pair) => (pair.endsWith(ending) ? pair.slice(0, -ending.length) : []));
}

/** Gives a test of whether marks are those of a material with any of these textures. */
export function namesAnyOf(paths: string[]): (marks: string) => boolean {
  const wanted = new Set(paths.map(markOf));
  return (marks) => [...parseMarks(marks)].some(([key, [mark]]) => key.endsWith(pathKey('')) && wanted.has(mark));
}
