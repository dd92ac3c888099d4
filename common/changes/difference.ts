import { groupBy } from '../collections';
import { byteSize, counted } from '../text';

/** In the order in which they are listed. */
export const NOUNS = {
  object: 'object',
  bone: 'bone',
  clip: 'clip',
  shapeKey: 'shape key',
  userData: 'user data key',
  look: 'look',
  material: 'material',
  file: 'file',
};
export type Kind = keyof typeof NOUNS;

export const CHANGES = ['gone', 'renamed', 'added', 'changed'] as const;

/** The command line's `--json` output holds these, so they may only gain fields. */
export interface Difference {
  kind: Kind;
  change: (typeof CHANGES)[number];
  /** As the game knows it now, unless it is added. */
  name: string;
  /** The new name. */
  to?: string;
  /** The object that has the shape key or the user data. */
  of?: string;
  /** The model that it is in, if that is a further scene of the source. */
  model?: string;
  /** Game code that uses the name would no longer work. */
  breaks: boolean;
}

export interface Figure {
  before: number;
  after: number;
}

/** What a reimport would change in the game. The differences that break come first. */
export interface Comparison {
  differences: Difference[];
  triangles?: Figure;
  /** Of all the asset's files. */
  diskBytes?: Figure;
}

/** Differences of one kind and one change, which a long list folds into a line. */
export interface DifferenceGroup {
  /** Such as "3 clips gone". */
  title: string;
  members: Difference[];
}

export function groupDifferences(differences: Difference[]): DifferenceGroup[] {
  return [...groupBy(differences, ({ kind, change, breaks }) => `${kind} ${change} ${breaks}`).values()].map(
    (members) => ({ title: `${counted(members.length, NOUNS[members[0].kind])} ${members[0].change}`, members }),
  );
}

/** Such as ` of "Hero" in Models/Town.scenes/Night.j3o`. */
export function describePlace({ of, model }: Difference): string {
  return `${of === undefined ? '' : ` of "${of}"`}${model ? ` in ${model}` : ''}`;
}

export function describeDifference(difference: Difference): string {
  const { kind, change, name, to } = difference;
  const outcomes = {
    gone: 'is gone',
    renamed: `is renamed to "${to}"`,
    added: 'is added',
    changed: kind === 'userData' ? 'has another type' : 'is changed',
  };
  return `${NOUNS[kind]} "${name}"${describePlace(difference)} ${outcomes[change]}`;
}

/** Gives the figures that differ by enough to be seen. */
export function describeFigures({ triangles, diskBytes }: Comparison): Record<'label' | 'before' | 'after', string>[] {
  const row = (label: string, figure: Figure | undefined, format: (amount: number) => string) =>
    figure ? [{ label, before: format(figure.before), after: format(figure.after) }] : [];
  return [
    ...row('Triangles', triangles, (count) => count.toLocaleString('en-US')),
    ...row('Size', diskBytes, byteSize),
  ].filter(({ before, after }) => before !== after);
}
