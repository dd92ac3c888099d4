/** What ends a statement or starts a comment in a `.j3m`, even between quotes. */
const SYNTAX = /[;{}"\p{Cc}\u2028\u2029]|\/\//gu;

export function isSafeInJ3m(text: string): boolean {
  return text.search(SYNTAX) < 0;
}

export function safeInJ3m(text: string): string {
  return text.replace(SYNTAX, '_');
}

/** The shortest decimal that gives the same 32-bit float. A whole number has no point, so it suits `Int` too. */
export function shortestFloat(value: number): number {
  if (Number.isInteger(value)) return value;
  let digits = 1;
  while (digits < 9 && Math.fround(Number(value.toPrecision(digits))) !== Math.fround(value)) digits++;
  return Number(value.toPrecision(digits));
}
