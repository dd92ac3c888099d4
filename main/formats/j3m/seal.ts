import { hashOf } from '@main/base/hash';

const SEAL = /^\/\/ Written by jME Asset Studio \((\w{8})\).*\n?/m;

function checksum(text: string): string {
  return hashOf(text.replaceAll('\r', '').replace(SEAL, '').trim()).slice(0, 8);
}

/** The seal tells a hand edit from a file that a teammate's studio wrote, and which version was edited. */
export function sealed(text: string): string {
  return `${text}// Written by jME Asset Studio (${checksum(text)}). Edit freely: the next reimport adopts your changes.\n`;
}

export function sealOf(text: string): string | undefined {
  return SEAL.exec(text)?.[1];
}

export function isPristine(text: string): boolean {
  return sealOf(text) === checksum(text);
}
