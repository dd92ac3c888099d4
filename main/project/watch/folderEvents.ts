import type { AsyncSubscription, BackendType } from '@parcel/watcher';
import { realPathOf, relativePath } from '@main/base/files';
import { isIgnoredName } from '@main/base/scan';

/** The backend is named, or the library would look for Watchman first. */
const BACKENDS: Partial<Record<NodeJS.Platform, BackendType>> = {
  linux: 'inotify',
  darwin: 'fs-events',
  win32: 'windows',
};

/** Blender's `x.blend@` and `x.blend1`, and our own temporary files. */
const SCRATCH_FILE = /\.(blend(@|\d+)|jme-tmp)$/i;

export function isRelevantPath(path: string): boolean {
  return !path.split('/').some(isIgnoredName) && !SCRATCH_FILE.test(path);
}

/** Says that something happened below a folder. What it was is for the plan to find out. */
export class FolderEvents {
  private subscription?: AsyncSubscription;
  private covered?: Set<string>;

  constructor(
    private readonly folder: string,
    private readonly onChange: () => void,
  ) {}

  /**
   * Makes sure that these subfolders are watched, and says whether it had to start over for that.
   * On Linux, folders inside one that was moved or copied in are missed otherwise.
   */
  async cover(subfolders: string[]): Promise<boolean> {
    const before = this.covered;
    this.covered = new Set(subfolders);
    if (before && (process.platform !== 'linux' || subfolders.every((folder) => before.has(folder)))) return false;
    await this.close();
    const { subscribe } = await import('@parcel/watcher');
    const real = realPathOf(this.folder);
    this.subscription = await subscribe(
      real,
      (error, events) => {
        if (error || events.some(({ path }) => isRelevantPath(relativePath(real, path)))) this.onChange();
      },
      { backend: BACKENDS[process.platform], ignore: ['.jme-studio', '.git', 'node_modules'] },
    );
    return true;
  }

  async close(): Promise<void> {
    // Fails if the folder has vanished, and then there is nothing left to end.
    await this.subscription?.unsubscribe().catch(() => undefined);
    this.subscription = undefined;
  }
}
