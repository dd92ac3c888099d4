/** What our Blender scripts leave in custom properties, as JSON, because glTF has no place for it. */
import type { GLTF } from '@gltf-transform/core';
import * as z from 'zod/mini';
import { editedCollider, partialColliderSchema } from '@common/physics/collider';
import { constraintSchema } from '@common/physics/types';
import type { SourceImage } from '@common/scene/material';
import type { SceneNode, Scene, ClipEvent, Surroundings } from '@common/scene/types';
import type { Warn } from '@main/base/errors';
import { speakerOf } from '../shared/speakers';

type Extras = Record<string, unknown>;

const point = z.tuple([z.number(), z.number(), z.number()]);
const layoutSchema = z.object({
  collections: z.array(z.object({ name: z.string(), objects: z.array(z.string()), origin: z.optional(point) })),
  origins: z.record(z.string(), point),
});

const speakerSchema = z.object({
  name: z.string(),
  base64: z.optional(z.string()),
  volume: z.number(),
  pitch: z.number(),
  attenuation: z.number(),
  maxDistance: z.number(),
  referenceDistance: z.number(),
  cone: z.optional(z.tuple([z.number(), z.number()])),
});

const surroundingsSchema = z.object({
  hasOwnWorld: z.boolean(),
  images: z.record(z.string().check(z.regex(/^(light|sky|lightMap|lightDirections)$/)), z.int()),
});

function noted<Schema extends z.ZodMiniType>(schema: Schema, json: unknown): z.infer<Schema> | undefined {
  return typeof json === 'string' ? z.parse(schema, JSON.parse(json)) : undefined;
}

function surroundingsOf(json: unknown, imageAt: (index: number) => SourceImage): Surroundings | undefined {
  const note = noted(surroundingsSchema, json);
  const images = Object.entries(note?.images ?? {}).map(([use, index]) => [use, imageAt(index)]);
  return note && { ...(Object.fromEntries(images) as object), hasOwnWorld: note.hasOwnWorld };
}

/** `extras` are the artist's own properties. */
export function sceneNotes(
  { jme_studio_layout, jme_studio_unit_scale: unit, jme_studio_surroundings, ...extras }: Extras,
  imageAt: (index: number) => SourceImage,
): Pick<Scene, 'layout' | 'unitScale' | 'surroundings'> & { extras: Extras } {
  return {
    layout: noted(layoutSchema, jme_studio_layout),
    unitScale: noted(z.number(), unit),
    surroundings: surroundingsOf(jme_studio_surroundings, imageAt),
    extras,
  };
}

export const isFromOurScripts = (sceneExtras: Extras): boolean => 'jme_studio_layout' in sceneExtras;

export function fileWarnings({ extras }: GLTF.IAsset): string[] {
  return z.array(z.string()).safeParse(extras?.jme_studio_warnings).data ?? [];
}

export function clipEvents({ extras }: GLTF.IAnimation): ClipEvent[] | undefined {
  return z.array(z.object({ name: z.string(), time: z.number() })).safeParse(extras?.jme_studio_events).data;
}

export function objectNotes(
  { jme_studio_body, jme_studio_constraint, jme_studio_speaker, ...others }: Extras,
  name: string,
  warn: Warn,
): Partial<SceneNode> & { extras: Extras; isStatic: boolean } {
  const { jme_studio_hidden, jme_studio_generated, jme_studio_deforms, jme_studio_static, ...extras } = others;
  const speaker = noted(speakerSchema, jme_studio_speaker);
  const bytes = speaker?.base64 === undefined ? undefined : new Uint8Array(Buffer.from(speaker.base64, 'base64'));
  return {
    collider: editedCollider(undefined, noted(partialColliderSchema, jme_studio_body)),
    constraint: noted(constraintSchema, jme_studio_constraint),
    speaker: speaker && speakerOf(name, { name: speaker.name, bytes }, speaker, warn),
    ...(jme_studio_hidden === true && { isHidden: true }),
    ...(jme_studio_generated === true && { derivedName: true }),
    ...(jme_studio_deforms === true && { deforms: true }),
    isStatic: jme_studio_static === true,
    extras,
  };
}
