import { inverseOf, type Patch } from '@common/edits/patch';
import type { ProjectInfo } from '@common/ipc/state';

/** The project's own value of `sharedMaterials` stands beside its defaults. */
export function defaultPatches(key: string, value: unknown): Patch[] {
  return key === 'sharedMaterials'
    ? [{ path: ['defaults', key] }, { path: [key], value }]
    : [{ path: ['defaults', key], value }];
}

/** Undoes patches of the project's defaults, its folders' settings and its exclusions. */
export function inverseInProject({ defaults, folders, exclude }: ProjectInfo, patches: Patch[]): Patch[] {
  const { sharedMaterials, ...others } = defaults;
  const saved = { sharedMaterials, defaults: others, folders, exclude: exclude.length ? exclude : undefined };
  return inverseOf(saved, patches);
}
