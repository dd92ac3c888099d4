import { describePassedOver, type AssetReport, type Report } from '@common/assets';
import { knownExtensions } from '@main/importers';
import type { ProjectFlags } from './projectCommand';

const STATUSES = ['converted', 'unchanged', 'removed', 'failed'] as const;

export function reportLines(
  { source, status, reason, warnings, error, log = [] }: AssetReport,
  dryRun?: boolean,
): string[] {
  if (status === 'unchanged' && !reason) return [];
  if (status === 'failed') return [`failed     ${error}`];
  const verb = dryRun ? { converted: 'to convert', removed: 'to remove', unchanged: status }[status] : status;
  return [
    `${verb.padEnd(10)} ${source}${reason ? ` (${reason})` : ''}`,
    ...log.map((line) => `  ${line}`),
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

export function printReport(report: Report, { json, dryRun }: ProjectFlags): void {
  if (json) return console.log(JSON.stringify(report));
  const counts = STATUSES.map((status) => [report.assets.filter((asset) => asset.status === status).length, status]);
  const summary = counts.flatMap(([count, status]) => (count ? `${count} ${status}` : [])).join(', ');
  const lines = [
    ...report.assets.flatMap((asset) => reportLines(asset, dryRun)),
    ...projectLines(report),
    summary
      ? `${summary}${dryRun ? ' (dry run: nothing was written)' : ''}`
      : `No models were found. The studio reads ${knownExtensions()}.`,
  ];
  printLines(lines);
}

/** Names come from the models, and must not steer the terminal. */
export function printLines(lines: string[]): void {
  if (lines.length) console.log(lines.map((line) => line.replace(/\p{Cc}/gu, '?')).join('\n'));
}
