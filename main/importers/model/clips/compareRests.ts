/** Works out, from the two rest poses, how the motion of one skeleton is to be read for another. */
import { quat, vec3 } from 'gl-matrix';
import { cached, groupBy } from '@common/collections';
import type { Quat, Vec3 } from '@common/math/transform';
import { ancestorsOf } from '@common/scene/tree';
import { partAhead, type Side } from './humanoid';
import type { Pair } from './matchBones';
import { along, between, chained, inverse, NO_TURN, turnBetween, turned, type Skeleton } from './skeleton';

export interface Link extends Pair {
  /** The link whose bone carries this one. One without it moves freely, as the hips do. */
  carrier?: Link;
  /** The target's rotation is the source's, after this one. */
  axes: Quat;
}

export interface Leg {
  thigh: Link;
  shin: Link;
  foot: Link;
  toes?: Link;
}

export interface Comparison {
  links: Link[];
  /** It turns the source's scene to face as the model does. */
  facing: Quat;
  /** How many times as large the model is. */
  size: number;
  legs: Leg[];
  /** The source rests in a pose of its clip, which says nothing about where it stands. */
  isPosed: boolean;
}

type Rests = Record<'target' | 'source', Skeleton>;

const SAME_DIRECTION = 0.03;
const QUARTERS = [0, 90, 180, 270];
const QUARTER_TURNS = QUARTERS.flatMap((x) =>
  QUARTERS.flatMap((y) => QUARTERS.map((z) => quat.fromEuler([0, 0, 0, 1], x, y, z) as Quat)),
);

const offsetIn = (rests: Rests, side: keyof Rests, from: Pair, to: Pair): Vec3 =>
  between(rests[side].position(from[side]), rests[side].position(to[side]));

const linkOf = (links: Link[], part: string | undefined, side: Side): Link | undefined =>
  links.find(({ role }) => role?.part === part && role?.side === side);

/** Some rigs do not hang an arm on the chest. There the source's tree says what carries it. */
function findCarriers(links: Link[], { target, source }: Rests): void {
  const [byTarget, bySource] = [groupBy(links, (link) => link.target), groupBy(links, (link) => link.source)];
  const carries = (link: Link, other: Link | undefined): boolean =>
    other !== undefined &&
    (other === link ||
      carries(link, other.carrier) ||
      ancestorsOf(other.target, target.parents).includes(link.target as never));
  for (const link of links.filter(({ role }) => role?.part !== 'hips')) {
    const suits = (other: Link): boolean => !link.role || other.role !== undefined;
    const above = ancestorsOf(link.target, target.parents).flatMap((node) => byTarget.get(node) ?? []);
    const aboveSource = ancestorsOf(link.source, source.parents).flatMap((node) => bySource.get(node)?.slice(-1) ?? []);
    link.carrier =
      above.find(suits) ??
      (link.role && aboveSource.find((other) => suits(other) && !carries(link, other))) ??
      undefined;
  }
}

/** Two rigs have the same bone axes if each bone lies in the same direction from its parent. A fork has to prove it. */
function haveSameAxes(links: Link[], rests: Rests): boolean {
  const childrenOf = groupBy(links, ({ carrier }) => carrier);
  const inCarrier = (side: keyof Rests, carrier: Link, link: Link): Vec3 =>
    turned(inverse(rests[side].rotation(carrier[side])), offsetIn(rests, side, carrier, link));
  let hasFork = false;
  for (const [carrier, children] of childrenOf) {
    const offsets = carrier
      ? children.map((link) => [inCarrier('target', carrier, link), inCarrier('source', carrier, link)])
      : [];
    const long = offsets.filter(([a, b]) => vec3.length(a) > 1e-6 && vec3.length(b) > 1e-6);
    if (long.some(([a, b]) => vec3.angle(a, b) > SAME_DIRECTION)) return false;
    hasFork ||= long.some(([a]) => Math.sin(vec3.angle(a, long[0][0])) > 0.2);
  }
  return hasFork;
}

/** Files disagree by quarter turns about which way is forward or up. Only a clearly better fit counts. */
function facingOf(links: Link[], rests: Rests): Quat {
  const [targets, sources] = (['target', 'source'] as const).map((side) => {
    const points = links.map((link) => rests[side].position(link[side]));
    const middle = points.reduce((sum, point) => along(sum, point, 1 / points.length), [0, 0, 0]);
    const spread = Math.sqrt(points.reduce((sum, point) => sum + vec3.squaredDistance(point, middle), 0)) || 1;
    return points.map((point) => along([0, 0, 0], between(middle, point), 1 / spread));
  });
  const misfits = QUARTER_TURNS.map((turn) =>
    sources.reduce((sum, point, i) => sum + vec3.squaredDistance(turned(turn, point), targets[i]), 0),
  );
  const best = Math.min(...misfits);
  return best < misfits[0] / 2 - 1e-3 ? QUARTER_TURNS[misfits.findIndex((misfit) => misfit <= best + 1e-9)] : NO_TURN;
}

/** With the same axes, the nodes that hold the two skeletons tell which way each faces. */
function facingOfHolders([top]: Link[], { target, source }: Rests): Quat {
  const turn = chained(
    target.rotation(target.parentOf(top.target)),
    inverse(source.rotation(source.parentOf(top.source))),
  );
  return turned(turn, [0, 1, 0])[1] > 0.99 ? turn : NO_TURN;
}

/** Swings the model's limbs to point as the source's do at rest, as from an A-pose to a T-pose. */
function alignAxes(links: Link[], facing: Quat, rests: Rests): void {
  const swings = new Map<Link, Quat>();
  const childrenOf = groupBy(links, ({ carrier }) => carrier);
  const directions = (from: Link, to: Link, swing: Quat): [Vec3, Vec3] => [
    turned(swing, offsetIn(rests, 'target', from, to)),
    turned(facing, offsetIn(rests, 'source', from, to)),
  ];
  const swingOf = (link: Link): Quat =>
    cached(swings, link, () => {
      const { role, carrier } = link;
      const isLimb = !role || partAhead(role.part) !== undefined;
      const inherited = isLimb && carrier ? swingOf(carrier) : NO_TURN;
      const children = childrenOf.get(link) ?? [];
      const ahead = role
        ? linkOf(links, partAhead(role.part) ?? '', role.side)
        : children.length === 1 && carrier && children[0];
      if (!ahead) return inherited;
      const swing = chained(turnBetween(...directions(link, ahead, inherited)), inherited);
      const [index, pinky] = ['index1', 'pinky1'].map(
        (part) => role?.part === 'hand' && linkOf(links, part, role.side),
      );
      if (!index || !pinky) return swing;
      // The knuckles tell which way the palm faces.
      const forward = vec3.normalize([0, 0, 0], directions(link, ahead, swing)[1]) as Vec3;
      const [own, wanted] = directions(index, pinky, swing).map((across) =>
        along(across, forward, -vec3.dot(across, forward)),
      );
      return chained(turnBetween(own, wanted), swing);
    });
  for (const link of links)
    link.axes = chained(
      inverse(chained(facing, rests.source.rotation(link.source))),
      swingOf(link),
      rests.target.rotation(link.target),
    );
}

function legsOf(links: Link[]): Leg[] {
  return (['left', 'right'] as const).flatMap((side) => {
    const [thigh, shin, foot, toes] = ['thigh', 'shin', 'foot', 'toes'].map((part) => linkOf(links, part, side));
    return thigh && shin && foot ? { thigh, shin, foot, toes } : [];
  });
}

/** Legs decide how far a character walks. Without legs, all bones count. */
function sizeOf(links: Link[], legs: Leg[], rests: Rests): number {
  const spans = legs.length
    ? legs.flatMap(({ thigh, shin, foot }) => [
        [thigh, shin],
        [shin, foot],
      ])
    : links.flatMap((link) => (link.carrier ? [[link.carrier, link]] : []));
  const [target, source] = (['target', 'source'] as const).map((side) =>
    spans.reduce((sum, [from, to]) => sum + vec3.length(offsetIn(rests, side, from, to)), 0),
  );
  return target && source ? target / source : 1;
}

export function compareRests(pairs: Pair[], rests: Rests): Comparison {
  const links = pairs.map((pair): Link => ({ ...pair, axes: NO_TURN }));
  findCarriers(links, rests);
  const legs = legsOf(links);
  const size = sizeOf(links, legs, rests);
  const facing = facingOf(links, rests);
  const strays = (link: Link, from = link.carrier, most = SAME_DIRECTION): boolean =>
    from !== undefined &&
    vec3.angle(offsetIn(rests, 'target', from, link), turned(facing, offsetIn(rests, 'source', from, link))) > most &&
    vec3.length(offsetIn(rests, 'target', from, link)) > 1e-6;
  // Many files with clips alone rest in their first frame. With the same axes, the rotations need no rest pose.
  if (links.some((link) => strays(link)) && haveSameAxes(links, rests)) {
    const isPosed =
      !legs.length || legs.some(({ shin, foot }) => strays(shin, undefined, 0.1) || strays(foot, undefined, 0.1));
    return { links, legs, size, facing: facingOfHolders(links, rests), isPosed };
  }
  alignAxes(links, facing, rests);
  return { links, legs, size, facing, isPosed: false };
}
