import type { AssetReport, AssetState } from '@common/assets';
import { mainOutputOf } from '@main/importers';
import type { PlannedAsset } from './assetState';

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
