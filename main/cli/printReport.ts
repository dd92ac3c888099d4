import type { AssetReport, Report } from '@common/assets';
import { listed } from '@common/text';
import { FORMATS } from '@main/formats/registry';
import type { ProjectFlags } from './projectCommand';

const STATUSES = ['converted', 'unchanged', 'removed', 'failed'] as const;

function describe({ source, status, reason, warnings, error }: AssetReport, dryRun?: boolean): string[] {
  if (status === 'unchanged') return [];
  if (status === 'failed') return [`failed     ${error}`];
  const verb = dryRun ? { converted: 'to convert', removed: 'to remove' }[status] : status;
  return [
    `${verb.padEnd(10)} ${source}${reason ? ` (${reason})` : ''}`,
    ...warnings.map((text) => `  warning: ${text}`),
  ];
}

export function printReport(report: Report, { json, dryRun }: ProjectFlags): void {
  if (json) return console.log(JSON.stringify(report));
  const counts = STATUSES.map((status) => [report.assets.filter((asset) => asset.status === status).length, status]);
  const summary = counts.flatMap(([count, status]) => (count ? `${count} ${status}` : [])).join(', ');
  const lines = [
    ...report.assets.flatMap((asset) => describe(asset, dryRun)),
    summary
      ? `${summary}${dryRun ? ' (dry run: nothing was written)' : ''}`
      : `No models were found. The studio reads ${listed(
          FORMATS.map(({ extension }) => `.${extension}`),
          9,
        )}.`,
  ];
  // Names come from the models, and must not steer the terminal.
  console.log(lines.map((line) => line.replace(/\p{Cc}/gu, '?')).join('\n'));
}
