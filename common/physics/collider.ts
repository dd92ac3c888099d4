import * as z from 'zod/mini';

export const BODY_KINDS = ['static', 'dynamic', 'kinematic', 'ghost'] as const;
export const SHAPE_KINDS = ['box', 'sphere', 'capsule', 'cylinder', 'cone', 'hull', 'mesh', 'compound'] as const;
/** Minie's. Blender has 20. */
export const GROUP_COUNT = 16;

const amount = z.number().check(z.minimum(0));
const share = amount.check(z.maximum(1));

const colliderFields = z.object({
  kind: z.enum(BODY_KINDS),
  shape: z.enum(SHAPE_KINDS),
  mass: z.number().check(z.positive()),
  friction: amount,
  restitution: amount,
  linearDamping: share,
  angularDamping: share,
  margin: amount,
  /** Counted from 0. */
  groups: z.array(z.int().check(z.minimum(0))),
});
export const partialColliderSchema = z.partial(z.looseObject(colliderFields.shape));

/** The body that the artist asks for. Its shape is fitted to the mesh at each import. */
export type Collider = z.infer<typeof colliderFields>;

export const DEFAULT_COLLIDER: Collider = {
  kind: 'static',
  shape: 'box',
  mass: 1,
  friction: 0.5,
  restitution: 0,
  linearDamping: 0,
  angularDamping: 0,
  margin: 0.01,
  groups: [0],
};

/** Null takes the source's away. */
export function editedCollider(
  source: Collider | undefined,
  edit: Partial<Collider> | null | undefined,
): Collider | undefined {
  return edit === undefined ? source : edit ? { ...DEFAULT_COLLIDER, ...source, ...edit } : undefined;
}
