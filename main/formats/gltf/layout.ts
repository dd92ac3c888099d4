import * as z from 'zod/mini';
import type { Layout } from '@common/scene/types';

/** The scene's custom property in which our Blender scripts say what glTF has no place for. */
const LAYOUT_KEY = 'jme_studio_layout';

const point = z.tuple([z.number(), z.number(), z.number()]);
const layoutSchema = z.object({
  collections: z.array(z.object({ name: z.string(), objects: z.array(z.string()), origin: z.optional(point) })),
  origins: z.record(z.string(), point),
});

export function takeLayout(sceneExtras: Record<string, unknown>): { layout?: Layout; extras: Record<string, unknown> } {
  const { [LAYOUT_KEY]: json, ...extras } = sceneExtras;
  return { layout: typeof json === 'string' ? z.parse(layoutSchema, JSON.parse(json)) : undefined, extras };
}
