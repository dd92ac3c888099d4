import * as z from 'zod/mini';
import type { Matrix, Vec3 } from '../math/transform';
import type { Collider } from './collider';

/** Capsules, cylinders and cones lie along Y, and a capsule's height leaves out its caps. */
export type Shape =
  | { kind: 'box' | 'cylinder'; halfExtents: Vec3 }
  | { kind: 'sphere'; radius: number }
  | { kind: 'capsule' | 'cone'; radius: number; height: number }
  | { kind: 'hull'; points: Float32Array }
  | { kind: 'mesh'; points: Float32Array; indices: Uint32Array };

export interface PlacedShape {
  shape: Shape;
  /** Rigid, in the body's frame. */
  place: Matrix;
  margin: number;
}

/** Its frame is that of its spatial in the world, without the scale: the shapes have their final size. */
export interface Body extends Omit<Collider, 'shape' | 'margin'> {
  shapes: PlacedShape[];
  joints: Joint[];
}

const axis = z.object({
  /** Null is free. */
  limits: z.nullable(z.tuple([z.number(), z.number()])),
  spring: z.optional(z.object({ stiffness: z.number(), damping: z.number() })),
  motor: z.optional(z.object({ velocity: z.number(), maxForce: z.number() })),
});

/** As a source describes it, on the node that gives its frame. */
export const constraintSchema = z.object({
  /** By object name. */
  bodies: z.tuple([z.string(), z.string()]),
  /** Along Blender's X, Y and Z, and then about them in radians. */
  axes: z.array(axis).check(z.length(6)),
  isEnabled: z.boolean(),
  bodiesCollide: z.boolean(),
  breakingImpulse: z.optional(z.number()),
});
export type Constraint = z.infer<typeof constraintSchema>;

export interface Joint extends Omit<Constraint, 'bodies'> {
  /** The joint's frame in each body's. */
  ends: { body: Body; frame: Matrix }[];
}
