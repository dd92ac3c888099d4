import * as three from 'three';
import { ConvexGeometry } from 'three/addons/geometries/ConvexGeometry.js';
import { cached } from '@common/collections';
import { axisOf, multiply, transformPoint, type Vec3 } from '@common/math/transform';
import type { Collider } from '@common/physics/collider';
import { frameOf } from '@common/physics/frames';
import type { Shape } from '@common/physics/types';
import { subtree } from '@common/scene/tree';
import type { ModelView } from './modelView';
import { createOverlayMaterial } from './surfaceMaterial';

const COLORS: Record<Collider['kind'], number[]> = {
  static: [0.02, 0.25, 1, 1],
  dynamic: [0.9, 0.02, 0.3, 1],
  kinematic: [0, 0.55, 0.5, 1],
  ghost: [0.85, 0.65, 0, 1],
};
const SIDES = 16;

function solidOf(shape: Shape): three.BufferGeometry {
  switch (shape.kind) {
    case 'box':
      return new three.BoxGeometry(...shape.halfExtents.map((half) => 2 * half));
    case 'sphere':
      return new three.SphereGeometry(shape.radius, SIDES, SIDES / 2);
    case 'cylinder':
      return new three.CylinderGeometry(shape.halfExtents[0], shape.halfExtents[0], 2 * shape.halfExtents[1], SIDES);
    case 'capsule':
      return new three.CapsuleGeometry(shape.radius, shape.height, SIDES / 4, SIDES);
    case 'cone':
      return new three.ConeGeometry(shape.radius, shape.height, SIDES);
    case 'hull': {
      const pointAt = (_: unknown, i: number): three.Vector3 => new three.Vector3().fromArray(shape.points, i * 3);
      return new ConvexGeometry(Array.from({ length: shape.points.length / 3 }, pointAt));
    }
    case 'mesh':
      return new three.BufferGeometry()
        .setAttribute('position', new three.BufferAttribute(shape.points, 3))
        .setIndex(new three.BufferAttribute(shape.indices, 1));
  }
}

/** The edges of a model's collision shapes, coloured by the kind of body. */
export class BodyOutlines {
  private readonly outlines;

  constructor(private readonly view: ModelView) {
    const materials = new Map<string, three.ShaderMaterial>();
    this.outlines = subtree(view.scene.root).flatMap((spatial) => {
      const { body } = spatial;
      if (!body) return [];
      const material = cached(materials, body.kind, () =>
        createOverlayMaterial(COLORS[body.kind], { depthTest: false }),
      );
      return body.shapes.map(({ shape, place }) => {
        const lines = new three.LineSegments(new three.EdgesGeometry(solidOf(shape)), material);
        Object.assign(lines, {
          matrixAutoUpdate: false,
          matrixWorldAutoUpdate: false,
          frustumCulled: false,
          renderOrder: 2,
        });
        view.group.add(lines);
        return { spatial, place, lines };
      });
    });
  }

  followPose(): void {
    for (const { spatial, place, lines } of this.outlines)
      lines.matrixWorld.fromArray(multiply(frameOf(spatial, this.view.pose), place));
  }

  /** A line from each body to the pivot of each of its joints. */
  jointLines(): Vec3[] {
    return [...new Set(this.outlines.map(({ spatial }) => spatial))].flatMap((spatial) => {
      const frame = frameOf(spatial, this.view.pose);
      const ends =
        spatial.body?.joints.flatMap((joint) => joint.ends.filter(({ body }) => body === spatial.body)) ?? [];
      return ends.flatMap((end) => [axisOf(frame, 3), transformPoint(frame, axisOf(end.frame, 3))]);
    });
  }

  dispose(): void {
    for (const { lines } of this.outlines) lines.removeFromParent().geometry.dispose();
    new Set(this.outlines.map(({ lines }) => lines.material)).forEach(this.view.retireShader);
  }
}
