export const QUALITIES = ['fast', 'balanced', 'best'] as const;
export const TEXTURE_MODES = ['dds', 'keep'] as const;

export type Quality = (typeof QUALITIES)[number];
export type TextureMode = (typeof TEXTURE_MODES)[number];
