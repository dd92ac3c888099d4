import type { AssetReport, AssetState } from '@common/assets';
import type { PlannedAsset } from './assetState';

export function reportOf(state: AssetState, status: AssetReport['status'], reason?: string): AssetReport {
  const { source, outputs, warnings, error } = state;
  return { source, status, outputs, warnings, error: status === 'failed' ? error : undefined, reason };
}

/** For an asset that a reimport left alone. One that was never imported has nothing to report. */
export function untouchedReport({ state, record }: PlannedAsset): AssetReport[] {
  return record ? [reportOf(state, state.status === 'failed' ? 'failed' : 'unchanged')] : [];
}

/** What a reimport would say of an asset that it has work for, as far as that is known without converting. */
export function forecastReport({ state, name, record }: PlannedAsset): AssetReport {
  if (state.status === 'removed') return reportOf(state, 'removed', state.reason);
  const model = `${name.stem}.j3o`;
  const isSameName = state.outputs.length && record?.stem === name.stem;
  return reportOf({ ...state, outputs: isSameName ? state.outputs : [model] }, 'converted', state.reason);
}
