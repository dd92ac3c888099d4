import { posix } from 'node:path';
import { compareText, groupBy } from '@common/collections';
import { foldCase, safeFileName, uniqueNames } from '@main/base/names';
import { mainOutputOf, rankOf, importerOf } from '@main/importers';
import { packableName, withoutExtension } from '@main/store/outputNames';

export interface OutputName {
  /** The path of the main output below the assets root, without its extension. */
  stem: string;
  /** The source that has the plain name which this one would have had. */
  yieldedTo?: string;
}

const wantedName = (source: string): string => importerOf(source)?.file?.outputName ?? withoutExtension(source);

function nameRivals(sources: string[], targetPath: string): [string, OutputName][] {
  const safeName = importerOf(sources[0])?.isLooseImage ? packableName : safeFileName;
  const below = (path: string): string => posix.join(targetPath, ...path.split('/').map(safeName));
  const rivals = [...groupBy(sources, (source) => foldCase(below(wantedName(source)))).values()];
  const wishes = [
    ...rivals.map(([source]) => ({ source, stem: below(wantedName(source)) })),
    ...rivals.flatMap(([yieldedTo, ...others]) => others.map((source) => ({ source, stem: below(source), yieldedTo }))),
  ];
  const wanted = wishes.map(({ stem }) => stem);
  const stems = uniqueNames(wanted, foldCase);
  return wishes.map(({ source, ...name }, i) => [source, { ...name, stem: stems[i] }]);
}

/** Gives every source a main output of its own, on file systems that ignore letter case too. */
export function nameOutputs(sources: string[], targetPath: string): Map<string, OutputName> {
  const ranks = new Map(sources.map((source) => [source, rankOf(source)]));
  const ranked = [...ranks]
    .sort(([a, first], [b, second]) => first - second || compareText(a, b))
    .map(([source]) => source);
  const byOutputType = groupBy(ranked, (source) => mainOutputOf(source, ''));
  return new Map([...byOutputType.values()].flatMap((alike) => nameRivals(alike, targetPath)));
}
