import { quat, vec3 } from 'gl-matrix';
import { clipLength } from '@common/animation/tracks';
import { TRANSFORM_CHANNELS } from '@common/animation/keys';
import { cached, required } from '@common/collections';
import { axisOf, identityMatrix, invert, placeBelow, transformPoint } from '@common/math/transform';
import type { Matrix, Quat, Transform, Vec3 } from '@common/math/transform';
import { ancestorsOf } from '@common/scene/tree';
import type { Clip, Scene, Spatial, TransformTrack } from '@common/scene/types';
import { compareRests, type Comparison, type Link } from './compareRests';
import { bendLeg } from './fitLegs';
import type { Pair } from './matchBones';
import { along, between, chained, inverse, Skeleton, turned } from './skeleton';

/** Bones turn along arcs, so no two keys are further apart than this. */
const LONGEST_GAP_SECONDS = 1 / 30;
const MOST_ADDED_KEYS = 20_000;
const ORIGIN: Vec3 = [0, 0, 0];

interface Placed {
  local: Transform;
  world: Matrix;
  rotation: Quat;
}

export function keyTimesOf(clip: Clip): number[] {
  const keys = [...new Set(clip.tracks.flatMap(({ times }) => [...times]))].sort((a, b) => a - b);
  const longest = Math.max(LONGEST_GAP_SECONDS, clipLength(clip) / MOST_ADDED_KEYS);
  const times = keys.flatMap((time, i) => {
    const gap = (keys.at(i + 1) ?? time) - time;
    const steps = Math.max(1, Math.ceil(gap / longest - 0.01));
    return Array.from({ length: steps }, (_, step) => Math.fround(time + (gap * step) / steps));
  });
  return [...new Set(times)];
}

/** Moves a model's bones as those of another skeleton move. It goes by how bones turn in the scene, not by their axes. */
export class Retargeting {
  private readonly rests: Record<'target' | 'source', Skeleton>;
  private readonly moving: Skeleton;
  private readonly comparison: Comparison;
  private readonly links: Map<Spatial, Link>;

  constructor(target: Scene, source: Scene, pairs: Pair[]) {
    this.rests = { target: new Skeleton(target.root), source: new Skeleton(source.root) };
    this.moving = new Skeleton(source.root);
    this.comparison = compareRests(pairs, this.rests);
    this.links = new Map(this.comparison.links.map((link) => [link.target, link]));
  }

  tracksOf(clip: Clip): TransformTrack[] {
    const times = keyTimesOf(clip);
    const frames = times.map((time) => {
      this.moving.pose.show(clip, time);
      const rotations = this.rotations();
      const placed = this.place(rotations, 0);
      const lift = this.liftFor(placed);
      const final = Math.abs(lift) > 1e-6 ? this.place(rotations, lift) : placed;
      return this.comparison.links.map(({ target }) => required(final.get(target)).local);
    });
    return this.comparison.links.map(({ target }, i) => {
      const track: TransformTrack = { kind: 'transform', target, times: Float32Array.from(times) };
      for (const name of TRANSFORM_CHANNELS) track[name] = Float32Array.from(frames.flatMap((frame) => frame[i][name]));
      return track;
    });
  }

  /** Gives how each of the model's bones is to be turned in the scene. */
  private rotations(): Map<Link, Quat> {
    const [{ links, legs, facing, size }, { target }] = [this.comparison, this.rests];
    const rotations = new Map(
      links.map((link) => [link, chained(facing, this.moving.rotation(link.source), link.axes)]),
    );
    const spanOf = (from: Link, to: Link): Vec3 =>
      turned(
        chained(required(rotations.get(from)), inverse(target.rotation(from.target))),
        between(target.position(from.target), target.position(to.target)),
      );
    const restLength = (side: 'target' | 'source', from: Link, to: Link): number =>
      vec3.distance(this.rests[side].position(from[side]), this.rests[side].position(to[side]));
    for (const { thigh, shin, foot } of legs) {
      const isAlike =
        Math.abs(restLength('target', thigh, shin) / (size * restLength('source', thigh, shin)) - 1) < 0.005;
      if (isAlike) continue;
      const reach = turned(facing, between(this.moving.position(thigh.source), this.moving.position(foot.source)));
      const turns = bendLeg(spanOf(thigh, shin), spanOf(shin, foot), along(ORIGIN, reach, size));
      for (const link of links) {
        const turn = link.source === thigh.source ? turns[0] : link.source === shin.source && turns[1];
        if (turn) rotations.set(link, chained(turn, required(rotations.get(link))));
      }
    }
    return rotations;
  }

  /** Gives how far to raise the hips, so that the lowest foot is as far above the ground as the source's is. */
  private liftFor(placed: Map<Spatial, Placed>): number {
    const [{ legs, facing, size, isPosed }, { target, source }] = [this.comparison, this.rests];
    const soles = legs.flatMap(({ foot, toes }) => [foot, ...(toes ? [toes] : [])]);
    if (isPosed || !soles.length) return 0;
    const wanted = soles.map(
      (link) => turned(facing, between(source.position(link.source), this.moving.position(link.source)))[1],
    );
    const reached = soles.map((link) => required(placed.get(link.target)).world[13] - target.position(link.target)[1]);
    return size * Math.min(...wanted) - Math.min(...reached);
  }

  private place(rotations: Map<Link, Quat>, lift: number): Map<Spatial, Placed> {
    const { target } = this.rests;
    const placed = new Map<Spatial, Placed>([
      [target.root, { local: target.root.transform, world: identityMatrix(), rotation: [0, 0, 0, 1] }],
    ]);
    const placeOf = (bone: Spatial): Placed =>
      cached(placed, bone, () => {
        const [parent, link] = [placeOf(target.parentOf(bone)), this.links.get(bone)];
        const local = link
          ? {
              translation: this.translationOf(link, parent, link.carrier && placeOf(link.carrier.target), lift),
              rotation: quat.normalize(
                [0, 0, 0, 1],
                chained(inverse(parent.rotation), required(rotations.get(link))),
              ) as Quat,
              scale: this.scaleOf(link),
            }
          : bone.transform;
        const world = identityMatrix();
        placeBelow(parent.world, local, world);
        return { local, world, rotation: chained(parent.rotation, local.rotation) };
      });
    for (const bone of this.links.keys()) placeOf(bone);
    return placed;
  }

  private translationOf(link: Link, parent: Placed, carrier: Placed | undefined, lift: number): Vec3 {
    const [{ facing, size, isPosed }, { target, source }] = [this.comparison, this.rests];
    const inParent = (point: Vec3): Vec3 => transformPoint(invert(parent.world) ?? identityMatrix(), point);
    const [now, rest] = [this.moving.position(link.source), link.target.transform.translation];
    if (!link.carrier || !carrier) {
      const [from, to] = isPosed
        ? [source.position(source.parentOf(link.source)), target.position(target.parentOf(link.target))]
        : [source.position(link.source), target.position(link.target)];
      const lifted = along(to, [0, link.role?.part === 'hips' ? lift : 0, 0]);
      return inParent(along(lifted, turned(facing, between(from, now)), size));
    }
    // A bone that slides away from its parent does so in the model too.
    const sourceParent = this.moving.parentOf(link.source);
    const unslid =
      sourceParent === link.carrier.source
        ? transformPoint(this.moving.pose.world(sourceParent), link.source.transform.translation)
        : now;
    const slide = turned(facing, between(unslid, now));
    const isBelowCarrier = ancestorsOf(link.target, target.parents).some((node) => node === link.carrier?.target);
    if (isBelowCarrier && vec3.length(slide) < 1e-7) return rest;
    const inCarrier = transformPoint(
      invert(target.pose.world(link.carrier.target)) ?? identityMatrix(),
      target.position(link.target),
    );
    return inParent(
      along(
        isBelowCarrier ? transformPoint(parent.world, rest) : transformPoint(carrier.world, inCarrier),
        slide,
        size,
      ),
    );
  }

  /** Each of the model's axes is stretched as much as the source's bone is in that direction. */
  private scaleOf({ target, source, axes }: Link): Vec3 {
    const stretch = this.moving.pose
      .local(source)
      .scale.map((factor, axis) => factor / (source.transform.scale[axis] || 1));
    if (stretch.every((factor) => Math.abs(factor - 1) < 1e-5)) return target.transform.scale;
    return target.transform.scale.map((factor, axis) => {
      const direction = turned(axes, axisOf(identityMatrix(), axis));
      return factor * Math.hypot(...direction.map((share, i) => share * stretch[i]));
    }) as Vec3;
  }
}
