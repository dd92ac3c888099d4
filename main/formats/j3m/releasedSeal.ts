/** The first release ended each `.j3m` with a checksum. Its files are still in games, some with hand edits. */
import { hashOf } from '@main/base/hash';
import { NOTICE } from './write';

const SEAL = /^\/\/ Written by jME Asset Studio \((\w{8})\).*\n?/m;

const sealOf = (text: string): string | undefined => SEAL.exec(text)?.[1];

function checksum(text: string): string {
  return hashOf(text.replaceAll('\r', '').replace(SEAL, '').trim()).slice(0, 8);
}

export function hasIntactSeal(text: string): boolean {
  return sealOf(text) === checksum(text);
}

/** Gives `fresh` as that release would have written it, with the textures that `edited` has. */
function asReleased(fresh: string, edited: string): string {
  const withOldTexture = (line: string, indent: string, slot: string, options: string): string => {
    const old = new RegExp(`(// from .*)\\s+${slot} : .*"(.*)"`).exec(edited);
    return old ? `${indent}${old[1]}\n${indent}${slot} : ${options}"${old[2]}"` : line;
  };
  return fresh
    .replace(NOTICE, '')
    .replace(/\n{2,}/g, '\n')
    .replace(/^( +)(\w+) : (.*)"[^"]*"$/gm, withOldTexture);
}

/** Finds the text that a hand edit began from. `last` is what this clone wrote last, and `fresh` what it writes now. */
export function textBeforeEdit(edited: string, fresh: string, last = ''): string | undefined {
  const seal = sealOf(edited) ?? sealOf(last);
  return seal && [last, asReleased(fresh, edited)].find((text) => checksum(text) === seal);
}
