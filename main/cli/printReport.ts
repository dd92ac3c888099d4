import { describePassedOver, type AssetReport, type Report } from '@common/assets';
import {
  describeDifference,
  describeFigures,
  describePlace,
  groupDifferences,
  type Difference,
} from '@common/changes/difference';
import { listed } from '@common/text';
import { knownExtensions } from '@main/importers';
import type { ProjectFlags } from './projectCommand';

const STATUSES = ['converted', 'unchanged', 'removed', 'failed'] as const;

const MOST_NAMES = 6;

/** Each difference that breaks has a line. The others have one for each kind. */
function comparisonLines({ differences, triangles, diskBytes }: AssetReport): string[] {
  if (!differences) return [];
  const harmless = groupDifferences(differences.filter(({ breaks }) => !breaks));
  const namesOf = (members: Difference[]): string[] => members.map((each) => `"${each.name}"${describePlace(each)}`);
  return [
    ...differences.filter(({ breaks }) => breaks).map((each) => `breaks: ${describeDifference(each)}`),
    ...harmless.map(({ title, members }) => `${title}: ${listed(namesOf(members), MOST_NAMES)}`),
    ...(differences.length ? [] : ['all names and paths stay as they are']),
    ...describeFigures({ differences, triangles, diskBytes }).map(
      ({ label, before, after }) => `${label.toLowerCase()}: ${before} -> ${after}`,
    ),
  ];
}

export function reportLines(report: AssetReport, dryRun?: boolean): string[] {
  const { source, status, reason, warnings, error, log = [] } = report;
  if (status === 'unchanged' && !reason) return [];
  if (status === 'failed') return [`failed     ${error}`];
  const verb = dryRun ? { converted: 'to convert', removed: 'to remove', unchanged: status }[status] : status;
  return [
    `${verb.padEnd(10)} ${source}${reason ? ` (${reason})` : ''}`,
    ...[...comparisonLines(report), ...log].map((line) => `  ${line}`),
    ...warnings.map((text) => `  warning: ${text}`),
  ];
}

function projectLines({ warnings = [], orphans = [], leftovers = [], pruned = [], passedOver }: Report): string[] {
  return [
    ...orphans.map(
      (path) => `orphaned   ${path} (its edits apply to nothing: reassign them in the studio, or delete it)`,
    ),
    ...leftovers.map((path) => `leftover   ${path} (reimport --prune removes it)`),
    ...pruned.map((path) => `pruned     ${path}`),
    ...warnings.map((text) => `warning: ${text}`),
    ...(passedOver ? [describePassedOver(passedOver)] : []),
  ];
}

export function printReport(
  report: Report,
  { json, dryRun, differences }: ProjectFlags & { differences?: boolean },
): void {
  if (json) return console.log(JSON.stringify(report));
  const counts = STATUSES.map((status) => [report.assets.filter((asset) => asset.status === status).length, status]);
  const summary = counts.flatMap(([count, status]) => (count ? `${count} ${status}` : [])).join(', ');
  const unwritten = ` (dry run: nothing was written${differences ? ' to the game' : ''})`;
  const lines = [
    ...report.assets.flatMap((asset) => reportLines(asset, dryRun)),
    ...projectLines(report),
    summary ? `${summary}${dryRun ? unwritten : ''}` : `No models were found. The studio reads ${knownExtensions()}.`,
  ];
  printLines(lines);
}

/** Names come from the models, and must not steer the terminal. */
export function printLines(lines: string[]): void {
  if (lines.length) console.log(lines.map((line) => line.replace(/\p{Cc}/gu, '?')).join('\n'));
}
