import type { PropertyDescription } from '@common/edits/properties';
import type { UserValue } from '@common/scene/types';

/** The channels of a value that is described as a colour and has the form of one. */
export function colorOf(item: UserValue, description?: PropertyDescription): number[] | undefined {
  if (description?.type !== 'color' || item.type !== 'list' || ![3, 4].includes(item.value.length)) return undefined;
  const channels = item.value.map(({ value }) => value);
  return channels.every((channel) => typeof channel === 'number') ? channels : undefined;
}

export function needsFullWidth(item: UserValue, description?: PropertyDescription): boolean {
  return (item.type === 'list' || item.type === 'map') && !colorOf(item, description);
}
