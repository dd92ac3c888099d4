import { join } from 'node:path';
import { app } from 'electron';
import { preferencesSchema, type Preferences } from '@common/preferences';
import { readIfPresent, writeAtomically } from '@main/project/files';

const file = (): string => join(app.getPath('userData'), 'preferences.json');

export function loadPreferences(): Preferences {
  const bytes = readIfPresent(file());
  try {
    return preferencesSchema.parse(bytes ? JSON.parse(new TextDecoder().decode(bytes)) : {});
  } catch {
    // The next save would replace it, and the user may want something out of it.
    writeAtomically(`${file()}.damaged`, bytes ?? '');
    return preferencesSchema.parse({});
  }
}

export function savePreferences(preferences: Preferences): void {
  writeAtomically(file(), `${JSON.stringify(preferences, null, 2)}\n`);
}
