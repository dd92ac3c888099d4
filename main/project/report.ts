import { join } from 'node:path';
import type { AssetReport, AssetState, Report } from '@common/assets';
import { statIfPresent } from '@main/base/files';
import { mainOutputOf } from '@main/importers';
import { describeKeptFiles } from '@main/store/outputStore';
import { SETTINGS_FILE } from '@main/store/projectFile';
import type { Root } from '@main/store/root';
import { sidecarOf } from '@main/store/sidecar';
import type { PlannedAsset } from './assetState';
import type { Plan } from './plan';
import { countPassedOver } from './sources';

export function reportOf(state: AssetState, status: AssetReport['status'], reason?: string): AssetReport {
  const { source, outputs, warnings, error } = state;
  return { source, status, outputs, warnings, error: status === 'failed' ? error : undefined, reason };
}

/** Reports an asset that a reimport left alone. One that was never imported has nothing to report. */
export function untouchedReport({ state, record }: PlannedAsset): AssetReport[] {
  return record ? [reportOf(state, state.status === 'failed' ? 'failed' : 'unchanged')] : [];
}

/** What a reimport would say of an asset that it has work for, as far as that is known without converting. */
export function forecastReport({ state, name, record }: PlannedAsset): AssetReport[] {
  if (state.status === 'removed') return [reportOf(state, 'removed', state.reason)];
  const isSameName = state.outputs.length && record?.stem === name.stem;
  const outputs = isSameName ? state.outputs : [mainOutputOf(state.source, name.stem)];
  return [reportOf({ ...state, outputs }, 'converted', state.reason)];
}

function describeSpelling({ targetPath, savedTargetPath }: Root): string[] {
  if (savedTargetPath === undefined) return [];
  return [
    `The game has a folder ${targetPath} already, so the models go there and not to ${savedTargetPath}. Set targetPath to "${targetPath}" in ${SETTINGS_FILE}, or a clone on Linux gets other paths.`,
  ];
}

/** Gives what a report says of the project as a whole. It may be asked after the plan was carried out. */
export function projectFactsOf({ root, orphanedEdits, otherFiles, sharing }: Plan): Omit<Report, 'assets'> {
  const sidecars = orphanedEdits.map(sidecarOf).filter((path) => statIfPresent(join(root.folder, path)));
  const orphans = [...sidecars, ...sharing.orphans];
  return {
    warnings: [...describeSpelling(root), ...describeKeptFiles(root)],
    orphans: orphans.length ? orphans : undefined,
    passedOver: countPassedOver(root, otherFiles),
  };
}
