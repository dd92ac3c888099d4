import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, utimesSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { readIfPresent, stateFolder, statIfPresent, writeAtomically } from '@main/base/files';
import { contentHash, hashOf } from '@main/base/hash';
import { hideFromGit } from './lock';
import type { OutputFile } from './outputStore';

const LIMITS = { bytes: 500e6, files: 5000, ageMs: 7 * 24 * 3600 * 1000 };

/** The recipe's key, if it is a texture, and the hash of the content. */
const OUTPUT_NAME = /^(\w+)-(\w+)\.\w+$/;

export interface CachedOutput {
  file: string;
  hash: string;
  bytes: number;
}

/**
 * The files of conversions that are not in the game yet. Their names follow from their content, so they need no lock,
 * and any of them may be deleted at any time.
 */
export class ForecastCache {
  private readonly folder: string;
  private textures?: Map<string, string>;

  constructor(private readonly home: string) {
    this.folder = join(stateFolder(home), 'forecasts');
  }

  put({ path, bytes, recipe }: OutputFile): CachedOutput {
    const hash = contentHash(bytes);
    const name = `${recipe ?? 'file'}-${hash}${extname(path)}`;
    const file = join(this.open(), name);
    if (readIfPresent(file)?.equals(bytes)) utimesSync(file, new Date(), new Date());
    else writeAtomically(file, bytes);
    if (recipe) this.textures?.set(recipe, name);
    return { file, hash, bytes: bytes.length };
  }

  readTexture(recipe: string): { extension: string; bytes: Uint8Array } | undefined {
    this.textures ??= new Map(this.names().map((name) => [OUTPUT_NAME.exec(name)?.[1] ?? '', name]));
    const name = this.textures.get(recipe) ?? '';
    const bytes = name ? readIfPresent(join(this.folder, name)) : undefined;
    const isIntact = bytes && contentHash(bytes) === OUTPUT_NAME.exec(name)?.[2];
    return isIntact ? { extension: extname(name).slice(1), bytes } : undefined;
  }

  /** Call this once the game has the texture. */
  forgetTexture(recipe: string): void {
    const name = this.textures?.get(recipe);
    if (name) this.remove(name);
  }

  /** The file that describes Blender's last export of a source. */
  exportManifest(source: string): string {
    return join(this.folder, `${hashOf(source).slice(0, 16)}.export`);
  }

  /** Gives a path that no other Blender writes to. */
  newExportFile(): string {
    return join(this.open(), `${randomBytes(8).toString('hex')}.glb`);
  }

  /** Deletes the files that were used longest ago, until the rest are within the limits. Those `inUse` stay. */
  trim(inUse: Iterable<string> = [], limits = LIMITS): void {
    const kept = new Set([...inUse].map((file) => basename(file)));
    const files = this.names().flatMap((name) => {
      const stats = statIfPresent(join(this.folder, name));
      return stats && !kept.has(name) ? { name, size: stats.size, usedAt: stats.mtimeMs } : [];
    });
    let bytes = 0;
    for (const [i, { name, size, usedAt }] of files.sort((a, b) => b.usedAt - a.usedAt).entries()) {
      bytes += size;
      if (bytes > limits.bytes || i >= limits.files || Date.now() - usedAt > limits.ageMs) this.remove(name);
    }
  }

  remove(file: string): void {
    try {
      rmSync(join(this.folder, basename(file)), { force: true });
    } catch {
      // Windows holds on to a file that is being read. The next trim gets it.
    }
  }

  private open(): string {
    if (mkdirSync(this.folder, { recursive: true })) hideFromGit(this.home);
    return this.folder;
  }

  private names(): string[] {
    return statIfPresent(this.folder) ? readdirSync(this.folder) : [];
  }
}
