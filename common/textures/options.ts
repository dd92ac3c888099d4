export const QUALITIES = ['fast', 'balanced', 'best'] as const;
export const TEXTURE_MODES = ['dds', 'keep'] as const;
export const TARGETS = ['desktop', 'bc7', 'android'] as const;

export type Target = (typeof TARGETS)[number];
export type Quality = (typeof QUALITIES)[number];
export type TextureMode = (typeof TEXTURE_MODES)[number];
