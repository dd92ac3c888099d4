import * as z from 'zod/mini';
import { ROOT_ID } from '../scene/ids';

export const TIME_KINDS = ['loop', 'clamp', 'thereAndBack', 'stepped', 'steppedRange'] as const;
export const BLEND_KINDS = ['fixed', 'fade', 'fadeIn', 'fadeOut', 'toggle'] as const;

/** The name of the lowest channel, and of the clip that holds the pose at export if there is one. */
export const POSE = '_pose';
/** The root's user data under which the game finds the set-up, as JSON. */
export const SETUP_KEY = 'jmeStudio.animation';

const share = z.number().check(z.minimum(0), z.maximum(1));
const seconds = z.number().check(z.minimum(0));

const timeFunction = z.looseObject({
  kind: z.enum(TIME_KINDS),
  speed: z._default(z.number(), 1),
  /** How many poses a stepped function holds in one pass. */
  steps: z._default(z.int().check(z.minimum(1)), 8),
  /** The range, as shares of the clip. */
  from: z._default(share, 0),
  to: z._default(share, 1),
});

const blendFunction = z.looseObject({
  kind: z.enum(BLEND_KINDS),
  weight: z._default(share, 1),
  /** The weight at which a fade starts. */
  from: z._default(share, 0),
  /** How long a fade takes, or a toggle stays on and then off. */
  seconds: z._default(seconds, 1),
});

const channel = z.looseObject({
  name: z.string(),
  /** By its name in the source. Null plays nothing. */
  clip: z.nullable(z.string()),
  time: z.prefault(timeFunction, { kind: 'loop' }),
  blend: z.prefault(blendFunction, { kind: 'fixed' }),
  /** Seconds over which one clip gives way to the next. */
  crossFade: z._default(seconds, 0.25),
  /** The ids of the only bones and objects that it may move. */
  mask: z.optional(z.array(z.string())),
  muted: z._default(z.boolean(), false),
});

/** Controls its node and all below it. A later channel blends over the earlier ones. */
const group = z.looseObject({ node: z.string(), channels: z.array(channel) });

export const animationSetupSchema = z.partial(
  z.looseObject({
    groups: z.array(group),
    /** Values as Blender shows them, by object id and key name. A clip that animates a key wins. */
    shapeKeys: z.record(z.string(), z.record(z.string(), z.number())),
  }),
);

/** The way over the ground that was taken out of a clip. */
export interface Travel {
  /** The id of the hips. */
  bone: string;
  /** Seconds, and then metres along the model's X and Z, for each point of the way. */
  keys: number[];
}

export type TimeFunction = z.infer<typeof timeFunction>;
export type BlendFunction = z.infer<typeof blendFunction>;
export type Channel = z.infer<typeof channel>;
export type Group = z.infer<typeof group>;
export type AnimationSetup = z.infer<typeof animationSetupSchema>;

export function createChannel(name: string, clip: string | null, loop = true): Channel {
  return channel.parse({ name, clip, time: { kind: loop ? 'loop' : 'clamp' } });
}

/** One group for the whole model: the pose at export, and above it the NLA tracks or else one likely clip. */
export function defaultGroups(clips: { sourceName: string; loop: boolean }[], nlaOrder?: string[]): Group[] {
  if (!clips.length) return [];
  const actions = clips.filter(({ sourceName }) => sourceName !== POSE);
  const stacked = nlaOrder?.flatMap((name) => actions.filter(({ sourceName }) => sourceName === name)) ?? [];
  const likely = [/^idle$/i, /idle/i, /^/].flatMap((pattern) =>
    actions.filter(({ sourceName }) => pattern.test(sourceName)),
  );
  const channels = [
    createChannel(POSE, actions.length < clips.length ? POSE : null),
    ...stacked.map(({ sourceName, loop }) => createChannel(sourceName, sourceName, loop)),
    ...likely.slice(0, stacked.length ? 0 : 1).map(({ sourceName, loop }) => createChannel('Action', sourceName, loop)),
  ];
  return [{ node: ROOT_ID, channels }];
}
