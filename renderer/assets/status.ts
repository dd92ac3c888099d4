import { CircleAlert, CircleCheck, CircleDot, CircleMinus, CirclePlus } from '@lucide/vue';
import type { Component } from 'vue';
import type { AssetStatus } from '@common/assets';

export const STATUSES: Record<AssetStatus, { label: string; icon: Component; color: string }> = {
  new: { label: 'New', icon: CirclePlus, color: 'var(--new)' },
  changed: { label: 'Changed', icon: CircleDot, color: 'var(--accent-text)' },
  current: { label: 'Up to date', icon: CircleCheck, color: 'var(--good)' },
  failed: { label: 'Failed', icon: CircleAlert, color: 'var(--bad)' },
  removed: { label: 'Removed', icon: CircleMinus, color: 'var(--muted)' },
};
