import { InputError } from '@main/base/errors';

/** A line of the engine's block language, with the lines in the braces that follow it. */
export interface Statement {
  text: string;
  line: number;
  /** The comment at the end of its line, or else those on the lines just above. */
  comment?: string;
  children: Statement[];
}

export function syntaxError(line: number, cause: string): InputError {
  return new InputError(`Line ${line}: ${cause}.`, '');
}

export function parseStatements(source: string): Statement[] {
  const top: Statement[] = [];
  const open: Statement[] = [];
  let above: string[] = [];
  source
    .replace(/^\uFEFF/, '')
    .split(/\r\n|\r|\n/)
    .forEach((row, index) => {
      const line = index + 1;
      const [code, ...remarks] = row.split('//');
      const remark = remarks.join('//').trim();
      const comment = remark || above.join(' ') || undefined;
      above = code.trim() || !remark ? [] : [...above, remark];
      for (const token of code.split(/([{};])/)) {
        const text = token.trim();
        const siblings = open.at(-1)?.children ?? top;
        if (text === '{') {
          const header = siblings.at(-1);
          if (!header) throw syntaxError(line, 'a "{" follows no name');
          open.push(header);
        } else if (text === '}') {
          if (!open.pop()) throw syntaxError(line, 'a "}" closes nothing');
        } else if (text && text !== ';') {
          siblings.push({ text, line, comment, children: [] });
        }
      }
    });
  if (open.length) throw syntaxError(open[open.length - 1].line, 'this block is never closed');
  return top;
}
