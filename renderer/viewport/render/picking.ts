import { Raycaster, Vector2 } from 'three';
import { rayHitsBox } from '@common/bounds/box';
import type { Geometry } from '@common/scene/types';
import { DRAW_ORDER } from './drawOrder';
import type { ModelView } from './modelView';
import type { ViewCamera } from './orbitCamera';

export interface Hit {
  geometry: Geometry;
  distance: number;
}

/** The nearest geometry under a point, given from -1 to 1. Triangles are tried only where a bound could be nearer. */
export function pickGeometry(view: ModelView, camera: ViewCamera, x: number, y: number): Hit | undefined {
  const caster = new Raycaster();
  caster.setFromCamera(new Vector2(x, y), camera);
  caster.near = camera.near;
  caster.params.Line.threshold = caster.params.Points.threshold = camera.position.length() / 150;
  const ray = { origin: caster.ray.origin.toArray(), direction: caster.ray.direction.toArray() };
  const candidates = [...view.surfaces]
    .filter(([geometry]) => view.shows(geometry))
    .map(([geometry, drawable]) => ({
      geometry,
      drawable,
      isSky: drawable.renderOrder === DRAW_ORDER.Sky,
      entry: rayHitsBox(ray, view.worldBound(geometry)) ?? Infinity,
    }))
    .sort((a, b) => a.entry - b.entry);

  const nearestOf = (some: typeof candidates): Hit | undefined => {
    let nearest: Hit | undefined;
    for (const { geometry, drawable, entry } of some) {
      if (entry >= (nearest?.distance ?? Infinity)) break;
      const distance = caster.intersectObject(drawable, false).at(0)?.distance ?? Infinity;
      if (distance < (nearest?.distance ?? Infinity)) nearest = { geometry, distance };
    }
    return nearest;
  };
  // The sky's bucket is drawn behind everything else, however near it is.
  return nearestOf(candidates.filter(({ isSky }) => !isSky)) ?? nearestOf(candidates.filter(({ isSky }) => isSky));
}
