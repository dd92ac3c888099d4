import { Raycaster, Vector2, type Camera } from 'three';
import { rayHitsBox } from '@common/bounds/box';
import type { Geometry } from '@common/scene/types';
import type { ModelView } from './modelView';

/** The nearest geometry under a point, given from -1 to 1. Triangles are tried only where a bound could be nearer. */
export function pickGeometry(view: ModelView, camera: Camera, x: number, y: number): Geometry | undefined {
  const caster = new Raycaster();
  caster.setFromCamera(new Vector2(x, y), camera);
  caster.params.Line.threshold = caster.params.Points.threshold = camera.position.length() / 150;
  const ray = { origin: caster.ray.origin.toArray(), direction: caster.ray.direction.toArray() };
  const candidates = [...view.surfaces]
    .map(([geometry, drawable]) => ({
      geometry,
      drawable,
      entry: rayHitsBox(ray, view.worldBound(geometry)) ?? Infinity,
    }))
    .sort((a, b) => a.entry - b.entry);

  let [nearest, nearestDistance]: [Geometry | undefined, number] = [undefined, Infinity];
  for (const { geometry, drawable, entry } of candidates) {
    if (entry >= nearestDistance) break;
    const distance = caster.intersectObject(drawable, false).at(0)?.distance ?? Infinity;
    if (distance < nearestDistance) [nearest, nearestDistance] = [geometry, distance];
  }
  return nearest;
}
