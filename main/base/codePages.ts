/** Old tools write names in the code page of the artist's Windows, and do not say which that is. */
import { cached } from '@common/collections';

const WESTERN = 'windows-1252';
const MOST_SAMPLES = 2000;

/** The patterns match text that has one character for each byte. A weight says how usual such a piece is in names. */
type Pieces = [piece: RegExp, weight: number][];

const CODE_PAGES: Record<string, Pieces> = {
  // Accents come singly or in pairs among plain letters, and signs stand alone.
  [WESTERN]: [
    [/(?<=[A-Za-z])[\xc0-\xff]{1,2}(?![\x80-\xff])|(?<![\x80-\xff])[\xc0-\xff]{1,2}(?=[A-Za-z])/, 1.1],
    [/(?<![\x80-\xff])(?:[\xa0-\xff]|[\x80-\x9f](?![\x40-\x7e]))(?![\x80-\xff])/, 1.1],
    [/(?<=[a-z])[\x92\x9a\x9c\x9e](?=[a-z])|(?<![\x80-\xff])[\x8a\x8c\x8e\x93\x9a\x9c\x9e](?=[a-z]{2})/, 1.1],
  ],
  // Kana and the common kanji, then the rare kanji, then half-width kana.
  shift_jis: [
    [/[\x81-\x83\x88-\x98][\x40-\xfc]/, 1],
    [/[\x99-\x9f\xe0-\xea][\x40-\xfc]/, 0.3],
    [/[\xa6-\xdf]/, 0.3],
  ],
  // Punctuation and the common characters, then the rare ones.
  gbk: [
    [/[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/, 1],
    [/[\xd8-\xf7][\xa1-\xfe]/, 0.4],
    [/[\x81-\xfe][\x40-\xfe]/, 0.1],
  ],
  // Words in small letters, which may begin with a capital, then words in capitals.
  'windows-1251': [
    [/[\xa8\xaa\xaf\xb2\xc0-\xdf]?[\xb3\xb8\xba\xbf\xe0-\xff]{2,}/, 0.95],
    [/(?<![\x80-\xff])[\xa8\xc0-\xdf]{3,}(?![\x80-\xff])/, 0.9],
  ],
};

const highBytesIn = (text: string): number => text.replace(/[^\x80-\xff]/g, '').length;

function likelihood(sample: string, pieces: Pieces): number {
  // One pattern for all the pieces keeps the two bytes of each character together.
  const any = new RegExp(pieces.map(([{ source }]) => `(${source})`).join('|'), 'g');
  let sum = 0;
  for (const [text, ...groups] of sample.matchAll(any)) sum += highBytesIn(text) * pieces[groups.findIndex(Boolean)][1];
  return sum;
}

export function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Gives the code page in which the bytes make the most usual words. */
export function guessCodePage(bytes: Uint8Array): string {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  const words: string[] = [];
  for (const { index, 0: word } of text.matchAll(/[\x80-\xff][\x40-\xff]*/g))
    if (words.push(text.charAt(index - 1) + word) === MOST_SAMPLES) break;
  const sample = words.join(' ');
  const scores = Object.entries(CODE_PAGES)
    .filter(([name]) => name === WESTERN || decodeStrictly(Buffer.from(sample, 'latin1'), name) !== undefined)
    .map(([name, pieces]) => ({ name, score: likelihood(sample, pieces) }));
  return scores.reduce((best, next) => (next.score > best.score ? next : best)).name;
}

const BYTES_BY_CHARACTER = new Map<string, Map<string, number[]>>();

/** Node decodes these code pages but does not encode them, so the table comes from decoding every character. */
function encodingTable(codePage: string): Map<string, number[]> {
  const [decoder, table] = [new TextDecoder(codePage), new Map<string, number[]>()];
  const add = (...bytes: number[]): boolean => {
    const character = decoder.decode(Uint8Array.from(bytes));
    const isWhole = character.length === 1 && character !== '\ufffd';
    if (isWhole && !table.has(character)) table.set(character, bytes);
    return isWhole;
  };
  for (let first = 0; first < 256; first++)
    if (!add(first)) for (let second = 0x40; second < 0xff; second++) add(first, second);
  return table;
}

/** What a name would have been if its code page was guessed wrongly, as it can be for a short one. */
export function otherReadingsOf(name: string): string[] {
  if (!/\P{ASCII}/u.test(name)) return [];
  const codePages = Object.keys(CODE_PAGES);
  const readings = codePages.flatMap((taken) => {
    const table = cached(BYTES_BY_CHARACTER, taken, () => encodingTable(taken));
    if (![...name].every((character) => table.has(character))) return [];
    const bytes = Uint8Array.from([...name].flatMap((character) => table.get(character) ?? []));
    return [...codePages, 'utf-8', 'big5', 'euc-kr', 'windows-1250'].flatMap(
      (real) => decodeStrictly(bytes, real) ?? [],
    );
  });
  return [...new Set(readings)].filter((reading) => reading !== name);
}
