import * as z from 'zod/mini';
import { INPUT_PRESETS } from './input/actions';
import { DEFAULT_LINK_PORT } from './link';

export const THEMES = ['dark', 'light', 'system'] as const;
export const LIGHTING_PRESETS = ['studio', 'outdoor', 'night', 'headlight', 'model'] as const;
const OVERLAYS = ['grid', 'wireframe', 'normals', 'skeleton', 'bounds', 'physics', 'shadows'] as const;

export type Overlay = (typeof OVERLAYS)[number];

/** A value that is absent or makes no sense falls back alone, and unknown keys are kept. */
export const preferencesSchema = z.looseObject({
  version: z.catch(z.number(), 1),
  recentFolders: z.catch(z.array(z.string()), []),
  /** The project that was open when the app ended. */
  openFolder: z.catch(z.string(), ''),
  window: z.catch(
    z.optional(z.looseObject({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), isMaximized: z.boolean() })),
    undefined,
  ),
  automatic: z.catch(z.boolean(), false),
  /** Kept here and not in the project, so that a downloaded folder cannot name a program to run. */
  blender: z.catch(z.string(), ''),
  /** Those whose scripts may run. */
  trustedFolders: z.catch(z.array(z.string()), []),
  link: z.catch(z.boolean(), false),
  linkPort: z.catch(z.int().check(z.minimum(1), z.maximum(65535)), DEFAULT_LINK_PORT),
  theme: z.catch(z.enum(THEMES), 'dark'),
  /** What lights the preview in a project that has no lighting of its own. */
  lighting: z.catch(z.enum(LIGHTING_PRESETS), 'studio'),
  overlays: z.catch(z.array(z.enum(OVERLAYS)), ['grid']),
  assetView: z.catch(z.enum(['list', 'grid']), 'list'),
  inputPreset: z.catch(z.enum(INPUT_PRESETS), 'standard'),
  bindings: z.catch(z.record(z.string(), z.array(z.string())), {}),
});

export type Preferences = z.infer<typeof preferencesSchema>;
