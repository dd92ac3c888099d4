/** How the engine draws a spatial, by the engine's names. */
export const DRAWING = {
  cullHint: ['Inherit', 'Dynamic', 'Always', 'Never'],
  shadowMode: ['Inherit', 'Off', 'Cast', 'Receive', 'CastAndReceive'],
  queueBucket: ['Inherit', 'Opaque', 'Transparent', 'Translucent', 'Sky', 'Gui'],
} as const;

export type DrawingKey = keyof typeof DRAWING;
export type Drawing = { [Key in DrawingKey]?: (typeof DRAWING)[Key][number] };

export const DRAWING_KEYS = Object.keys(DRAWING) as DrawingKey[];

/** Gives the engine's name that a file has, unless it is `Inherit` or unknown. */
export function ownDrawing<Key extends DrawingKey>(key: Key, name: string | undefined): Drawing[Key] {
  return DRAWING[key].slice(1).find((each) => each === name) as Drawing[Key];
}
