import { decodeText } from '@main/base/decodeText';

export interface Statement {
  keyword: string;
  /** All after the keyword. */
  rest: string;
  line: number;
}

/** The lines of an OBJ or MTL file, without comments. A backslash at the end of one joins the next. */
export function* statementsOf(bytes: Uint8Array): Generator<Statement> {
  let [line, pending] = [0, ''];
  for (const [, row] of decodeText(bytes).matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    line++;
    const text = (pending + row).trim();
    pending = text.endsWith('\\') && !text.startsWith('#') ? `${text.slice(0, -1)} ` : '';
    if (pending || !text || text.startsWith('#')) continue;
    const gap = text.search(/\s|$/);
    yield { keyword: text.slice(0, gap).toLowerCase(), rest: text.slice(gap).trim(), line };
  }
}

/** Microsoft's C library prints what is not a number as `-1.#IND00` and the like, which begins no comment. */
export function wordsOf(rest: string): string[] {
  return rest
    .split(/(?<!\d\.)#|#(?![IJQS])/, 1)[0]
    .split(/\s+/)
    .filter(Boolean);
}

/** Some exporters write the decimal comma of their language. */
export function numbersOf(rest: string): number[] {
  return wordsOf(rest).map((word) => Number(word.replace(',', '.')));
}
