import type { UserData, UserValue } from '../scene/types';

/** Null in the edit takes a key of the source away. */
export function applyUserDataEdit(source: UserData, edit: Record<string, UserValue | null> = {}): UserData {
  const entries = [...new Map([...Object.entries(source), ...Object.entries(edit)])];
  return Object.fromEntries(entries.filter((entry): entry is [string, UserValue] => entry[1] !== null));
}
