import { Pose } from '@common/animation/pose';
import { multiply } from '@common/math/transform';
import { frameOf, relativeTo } from '@common/physics/frames';
import type { Constraint, Joint } from '@common/physics/types';
import { ancestorsOf, parentsIn, subtree } from '@common/scene/tree';
import type { Scene, Spatial } from '@common/scene/types';
import type { Warn } from '@main/base/errors';
import { Z_UP_TO_Y_UP } from '@main/formats/shared/space';

/** A joint's frame keeps Blender's axes, so that its limits and their order mean to Bullet what they do there. */
const BLENDER_AXES = Z_UP_TO_Y_UP;

function scaledAxes(axes: Constraint['axes'], scale: number): Constraint['axes'] {
  return axes.map((axis, i) =>
    i < 3 && axis.limits ? { ...axis, limits: [axis.limits[0] * scale, axis.limits[1] * scale] } : axis,
  );
}

/** Turns each constraint into a joint between two bodies. `scale` is the import setting. */
export function buildJoints(scene: Scene, scale: number, warn: Warn): void {
  const [all, rest, parents] = [subtree(scene.root), new Pose(scene.root), parentsIn(scene.root)];
  const rigid = new Map(all.filter(({ body }) => body && body.kind !== 'ghost').map((each) => [each.name, each]));
  const partOf = (spatial: Spatial): Spatial | undefined => ancestorsOf(spatial, parents).find(({ isPart }) => isPart);

  for (const holder of all) {
    if (!holder.constraint) continue;
    const { bodies, axes, ...settings } = holder.constraint;
    const [a, b] = bodies.map((name) => rigid.get(name));
    if (!a?.body || !b?.body || a === b) {
      warn(`The constraint "${holder.name}" is left out. Give it two objects that are rigid bodies.`);
    } else if (partOf(a) !== partOf(b)) {
      warn(`The constraint "${holder.name}" is left out, because it joins two parts. Put its bodies in one.`);
    } else {
      const frame = multiply(frameOf(holder, rest), BLENDER_AXES);
      const ends = [
        { body: a.body, frame: relativeTo(frameOf(a, rest), frame) },
        { body: b.body, frame: relativeTo(frameOf(b, rest), frame) },
      ];
      const joint: Joint = { ...settings, axes: scaledAxes(axes, scale), ends };
      for (const { body } of ends) body.joints.push(joint);
    }
  }
}
