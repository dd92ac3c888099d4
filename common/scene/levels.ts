import type { Mesh } from './types';

export function levelCount({ levelStarts = [] }: Mesh): number {
  return levelStarts.length + 1;
}

/** The range of `indices` that a level of detail draws. A mesh that has fewer levels stays at its last. */
export function levelRange({ indices, levelStarts = [] }: Mesh, level = 0): [start: number, end: number] {
  const bounds = [0, ...levelStarts, indices.length];
  const index = Math.min(level, levelStarts.length);
  return [bounds[index], bounds[index + 1]];
}

export function indicesAt(mesh: Mesh, level = 0): Uint32Array {
  return mesh.indices.subarray(...levelRange(mesh, level));
}

export function levelsOf(mesh: Mesh): Uint32Array[] {
  return Array.from({ length: levelCount(mesh) }, (_, level) => indicesAt(mesh, level));
}

export function joinLevels(levels: Uint32Array[]): Pick<Mesh, 'indices' | 'levelStarts'> {
  if (levels.length === 1) return { indices: levels[0] };
  let length = 0;
  const starts = levels.map((level) => (length += level.length) - level.length);
  const indices = new Uint32Array(length);
  levels.forEach((level, i) => indices.set(level, starts[i]));
  return { indices, levelStarts: starts.slice(1) };
}
