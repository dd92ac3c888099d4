import { CircleAlert, CircleCheck, CircleDot, CircleMinus, CirclePlus } from '@lucide/vue';
import type { Component } from 'vue';
import type { AssetStatus, AssetState } from '@common/assets';
import { baseName } from '@common/text';
import { parentOf } from './folderTree';

export const STATUSES: Record<AssetStatus, { label: string; icon: Component; color: string }> = {
  new: { label: 'New', icon: CirclePlus, color: 'var(--new)' },
  changed: { label: 'Changed', icon: CircleDot, color: 'var(--accent-text)' },
  current: { label: 'Up to date', icon: CircleCheck, color: 'var(--good)' },
  failed: { label: 'Failed', icon: CircleAlert, color: 'var(--bad)' },
  removed: { label: 'Removed', icon: CircleMinus, color: 'var(--muted)' },
};

/** The project's lighting has the settings file for its source, whose name would say nothing. */
export const nameOf = ({ source, kind }: AssetState): string => (kind === 'lighting' ? 'Lighting' : baseName(source));

export function describeStatus({ source, status, reason, error }: AssetState): string | undefined {
  if (status === 'failed') return error?.replace(`${source}: `, '');
  if (status === 'changed' || status === 'removed') return reason;
  return [STATUSES[status].label, parentOf(source)].filter(Boolean).join(' · ');
}
