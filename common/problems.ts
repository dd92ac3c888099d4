/** Warnings and errors are sentences. What they have in common, and what they are about, is read from their words. */
import type { AssetState } from './assets';
import { groupBy } from './collections';

export interface Problem {
  severity: 'error' | 'warning';
  /** Absent if it concerns the whole project. */
  source?: string;
  text: string;
}

export interface Cause {
  severity: Problem['severity'];
  /** The words that its problems share, with an ellipsis where they differ. */
  text: string;
  problems: Problem[];
}

const QUOTED = /"[^"]*"/;
const NUMBER = /\d+(?:[.,]\d+)*/;
const FILE = /[^\s"(]*[^\s".(]\.[a-z][a-z\d]{1,4}\b/;
const DETAIL = `(?:${[QUOTED, FILE, NUMBER].map(({ source }) => source).join('|')})`;
const SUBJECTS = new RegExp(`${QUOTED.source}|${FILE.source}`, 'gi');
const DETAILS = new RegExp(`(${DETAIL}(?:(?:, | and )${DETAIL})*(?: more)?)`, 'i');

/** The fixed words are at the even places, and the names, files and numbers between them. */
const piecesOf = (text: string): string[] => text.split(DETAILS);
const isFixed = (_: string, i: number): boolean => i % 2 === 0;
const wordingOf = (text: string): string => piecesOf(text).filter(isFixed).join('…').replace(/s\b/g, '');

/** A warning stays accepted when only its figures change. One about another object or file is news. */
export function isSilenced(warning: string, silenced: string[] = []): boolean {
  const keyOf = (text: string): string => [wordingOf(text), ...(text.match(SUBJECTS) ?? [])].join('\n');
  return silenced.some((accepted) => keyOf(accepted) === keyOf(warning));
}

export function namesIn(text: string): string[] {
  return [...text.matchAll(/"([^"]*)"/g)].map(([, name]) => name);
}

export function problemsOf({ source, status, error, warnings }: AssetState): Problem[] {
  const cause = status === 'failed' && error?.replace(`${source}: `, '');
  return [
    ...(cause ? [{ severity: 'error', source, text: cause } as const] : []),
    ...warnings.map((text) => ({ severity: 'warning', source, text }) as const),
  ];
}

function sharedText(problems: Problem[]): string {
  const [first, ...others] = problems.map(({ text }) => piecesOf(text));
  return first
    .map((piece, i) => (isFixed(piece, i) || others.every((each) => each[i] === piece) ? piece : '…'))
    .join('');
}

/** Errors come first, and then the most frequent causes. */
export function groupByCause(problems: Problem[]): Cause[] {
  return [...groupBy(problems, ({ severity, text }) => severity + wordingOf(text)).values()]
    .map((alike) => ({ severity: alike[0].severity, text: sharedText(alike), problems: alike }))
    .sort((a, b) => a.severity.localeCompare(b.severity) || b.problems.length - a.problems.length);
}
