import { InputError } from '@main/errors';

/** A line of the engine's block language, with the lines in the braces that follow it. */
export interface Statement {
  text: string;
  line: number;
  children: Statement[];
}

export function syntaxError(line: number, cause: string): InputError {
  return new InputError(`Line ${line}: ${cause}.`, 'Correct the line, or delete the file and reimport.');
}

export function parseStatements(source: string): Statement[] {
  const top: Statement[] = [];
  const open: Statement[] = [];
  source.split(/\r\n|\r|\n/).forEach((row, index) => {
    const line = index + 1;
    for (const token of row.split('//')[0].split(/([{};])/)) {
      const text = token.trim();
      const siblings = open.at(-1)?.children ?? top;
      if (text === '{') {
        const header = siblings.at(-1);
        if (!header) throw syntaxError(line, 'a "{" follows no name');
        open.push(header);
      } else if (text === '}') {
        if (!open.pop()) throw syntaxError(line, 'a "}" closes nothing');
      } else if (text && text !== ';') {
        siblings.push({ text, line, children: [] });
      }
    }
  });
  if (open.length) throw syntaxError(open[open.length - 1].line, 'this block is never closed');
  return top;
}
