import { readFileSync } from 'node:fs';
import { required } from '@common/collections';
import { listed } from '@common/text';
import { InputError, isSystemError } from '@main/base/errors';
import type { Memo } from '@main/store/cache';
import type { Dependency } from '@main/store/dependencies';
import { imageIndexOfRun } from '@main/store/imageIndex';
import { importerOf } from '.';
import { DependencyLog } from './dependencyLog';
import { stackOf, UNFORESEEN } from './failure';
import type { Draft, ImportContext } from './importer';
import type { ImportRequest } from './request';

export interface Conversion {
  draft: Draft;
  dependencies: Dependency[];
  warnings: string[];
  notes: string[];
  log: string[];
  memo: Memo;
  awaitsBake?: boolean;
}

export interface Refusal {
  error: string;
  dependencies: Dependency[];
  stack?: string[];
}

/** Gives an importer's context, and the notes that it fills while the importer works. */
export function openContext(request: ImportRequest, files: DependencyLog) {
  const { source, exported, sidecar, lastMemo } = request;
  const notes = { warnings: new Set(exported?.warnings), notes: [] as string[], log: [] as string[], memo: {} as Memo };
  const bytes = exported ? new Uint8Array(readFileSync(exported.file)) : files.read(source, 'source')?.bytes;
  files.add([...(exported?.dependencies ?? []), sidecar]);
  if (!bytes) throw new InputError('It vanished while it was being read.');
  const context: ImportContext = {
    ...request,
    bytes,
    read: (...wanted) => files.read(...wanted),
    has: (path) => files.has(path),
    pathWith: (hash) => files.pathWith(hash),
    memo: async <Value>(key: string, make: () => Promise<Value>) =>
      (notes.memo[key] ??= lastMemo?.[key] ?? (await make())) as Value,
    warn: (message) => void notes.warnings.add(message),
    note: (message) => void notes.notes.push(message),
    inform: (line) => void notes.log.push(line),
  };
  return { context, notes };
}

/** Has the source's importer convert it. This runs in a worker. */
export async function convert(request: ImportRequest): Promise<Conversion | Refusal> {
  const files = new DependencyLog(request.folder, imageIndexOfRun(request.folder, request.runId));
  try {
    const { context, notes } = openContext(request, files);
    const draft = await required(importerOf(request.source)).convert(context);
    const outside = files.filesOutside();
    if (outside.length) context.warn(`It uses ${listed(outside)}, from outside the export folder.`);
    return { ...notes, warnings: [...notes.warnings], draft, dependencies: files.dependencies };
  } catch (error) {
    if (error instanceof InputError) return { error: error.message, dependencies: files.dependencies };
    if (isSystemError(error)) throw error;
    // No reader foresees every way in which a file can be wrong.
    return { error: UNFORESEEN, dependencies: files.dependencies, stack: stackOf(error) };
  }
}
