import { randomUUID } from 'node:crypto';
import { cached } from '@common/collections';
import { resolveLayers } from '@common/settings/resolve';
import type { BlenderJob } from '@main/blender/blender';
import type { Memo } from '@main/store/cache';
import type { Dependency } from '@main/store/dependencies';
import { targetOf, type Root } from '@main/store/root';
import { parseEdits, sidecarOf } from '@main/store/sidecar';
import { importerOf, scriptsOf } from '.';
import type { BlenderResult } from './blenderJobs';
import { DependencyLog } from './dependencyLog';
import type { Asset } from './importer';

/** All that a worker needs to convert a source. */
export interface ImportRequest extends Asset {
  sidecar: Dependency;
  blenderJob?: BlenderJob;
  exported?: BlenderResult;
  lastMemo?: Memo;
  /** The requests of one run have the same, so that a worker searches the export folder once for all of them. */
  runId: string;
}

const RUN_IDS = new WeakMap<Root, string>();

/** The sidecar is read only here, so that Blender and the worker go by the same settings. */
export function requestOf(root: Root, source: string, stem: string): ImportRequest {
  const { folder, assetsRoot } = root;
  const log = new DependencyLog(folder);
  const edits = parseEdits(log.read(sidecarOf(source), 'edits')?.bytes, source);
  const [layers, scripts, [sidecar]] = [root.layersFor(source), scriptsOf(root, source), log.dependencies];
  const settings = resolveLayers(layers, edits.settings);
  const blenderJob = importerOf(source)?.blenderJob?.(source, settings);
  const runId = cached(RUN_IDS, root, () => randomUUID());
  return {
    ...targetOf(root),
    runId,
    folder,
    source,
    assetsRoot,
    stem,
    edits,
    layers,
    settings,
    scripts,
    sidecar,
    blenderJob,
  };
}
