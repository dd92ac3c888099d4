/** How the engine draws a spatial, by the engine's names. Each also has `Inherit`, which is written as nothing. */
export const CULL_HINTS = ['Dynamic', 'Always', 'Never'] as const;
export const SHADOW_MODES = ['Off', 'Cast', 'Receive', 'CastAndReceive'] as const;
export const QUEUE_BUCKETS = ['Opaque', 'Transparent', 'Translucent', 'Sky', 'Gui'] as const;

export type CullHint = (typeof CULL_HINTS)[number];
export type ShadowMode = (typeof SHADOW_MODES)[number];
export type QueueBucket = (typeof QUEUE_BUCKETS)[number];
