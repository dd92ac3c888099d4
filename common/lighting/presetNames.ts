export const PRESET_LABELS = { studio: 'Studio', outdoor: 'Outdoor', night: 'Night' };
export type PresetName = keyof typeof PRESET_LABELS;
export const PRESET_NAMES = Object.keys(PRESET_LABELS) as PresetName[];

/** As the project's lighting, this says that the game brings its own, so the app stops offering one. */
export const NO_LIGHTING = 'none';

export function isPreset(name: string): name is PresetName {
  return Object.hasOwn(PRESET_LABELS, name);
}
