export const QUALITIES = ['fast', 'balanced', 'best'] as const;

export type Quality = (typeof QUALITIES)[number];
export type Target = 'desktop' | 'bc7' | 'android';
export type TextureMode = 'dds' | 'keep';
