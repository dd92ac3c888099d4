import { join } from 'node:path';
import { app } from 'electron';
import { preferencesSchema, type Preferences } from '@common/preferences';
import { explain } from '@main/base/errors';
import { readIfPresent, writeAtomically } from '@main/base/files';
import { parseJsonFile } from '@main/base/jsonFile';

const VERSION = 1;

/** The user's own settings. A file that cannot be understood is left alone, and changes then last until the app ends. */
export class PreferencesFile {
  readonly loaded = preferencesSchema.parse({});
  readonly problem?: string;
  private readonly path = join(app.getPath('userData'), 'preferences.json');

  constructor() {
    try {
      const bytes = readIfPresent(this.path);
      if (bytes) this.loaded = parseJsonFile(bytes, preferencesSchema, this.path, Error);
      if (this.loaded.version > VERSION)
        throw new Error(`${this.path} is from a newer jME Asset Studio, and is left as it is.`);
    } catch (error) {
      this.problem = `${explain(error)} Preferences are not saved meanwhile.`;
    }
  }

  save(preferences: Preferences): void {
    if (!this.problem) writeAtomically(this.path, `${JSON.stringify(preferences, null, 2)}\n`, { flush: true });
  }
}
