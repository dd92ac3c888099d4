import { describeAdvice, type Advice } from '@common/cost/advice';
import { describeFigures, type Cost } from '@common/cost/cost';
import { byteSize, counted } from '@common/text';
import type { ProjectProbe } from './probeProject';

const LISTED_ASSETS = 10;

const adviceLine = (advice: Advice): string =>
  `${describeAdvice(advice)} Set "${advice.setting}": ${JSON.stringify(advice.value)}.`;

export function costLines(cost: Cost): string[] {
  const { draws, triangles, bones, gpuBytes, diskBytes } = describeFigures(cost);
  return [
    'cost:',
    `  ${draws}, ${triangles}, ${bones}`,
    `  ${gpuBytes} (meshes ${byteSize(cost.meshBytes)}, textures ${byteSize(cost.textureBytes)}), ${diskBytes}`,
    ...cost.advice.map((advice) => `  ${adviceLine(advice)}`),
  ];
}

export function projectCostLines({ assets, outdated }: ProjectProbe): string[] {
  const shown = assets.slice(0, LISTED_ASSETS);
  const rows = [
    ['draws', 'triangles', 'bones', 'GPU memory', 'on disk'],
    ...shown.map(({ cost: { draws, triangles, bones, gpuBytes, diskBytes } }) => [
      ...[draws, triangles, bones].map((count) => count.toLocaleString('en-US')),
      ...[gpuBytes, diskBytes].map(byteSize),
    ]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const [heading, ...figures] = rows.map((row) => row.map((cell, column) => cell.padStart(widths[column])).join('  '));
  const advice = shown.flatMap(({ source, cost }) => cost.advice.map((each) => `${source}: ${adviceLine(each)}`));
  const paragraphs = [
    shown.length ? [`${heading}  asset`, ...shown.map(({ source }, i) => `${figures[i]}  ${source}`)] : [],
    advice,
    [
      assets.length
        ? `The heaviest ${shown.length} of ${counted(assets.length, 'asset')}.`
        : 'Nothing is imported yet.',
      ...(outdated.length ? [`Run reimport for current figures of ${counted(outdated.length, 'asset')}.`] : []),
    ],
  ];
  return paragraphs.filter(({ length }) => length).flatMap((lines, i) => (i ? ['', ...lines] : lines));
}
