/** The content of `<source>.import.json`: only what differs from the source. Unknown keys are kept. */
import * as z from 'zod/mini';
import { animationSetupSchema } from '../animation/setup';
import { contrastSchema } from '../contrast/contrast';
import { effectSchema } from '../effects/schema';
import { partialColliderSchema } from '../physics/collider';
import { DRAWING } from '../scene/drawing';
import { MAG_FILTERS, MIN_FILTERS, WRAP_MODES } from '../scene/material';
import type { UserValue } from '../scene/types';
import { stereoSchema } from '../stereo';
import { importSettingsSchema } from '../settings/table';
import { assetPath, exportPath, vector } from './values';

const EDITS_VERSION = 1;
export const versionSchema = z.literal(
  EDITS_VERSION,
  `must be ${EDITS_VERSION}; a higher one needs a newer jME Asset Studio`,
);

const parameterName = z.string().check(z.regex(/^\w+$/));
const byName = <Value extends z.ZodMiniType>(value: Value) => z.record(z.string(), value);

const textureEdit = z.partial(
  z.looseObject({
    path: assetPath,
    /** In place of `path`: an image that is converted for the slot. */
    image: exportPath,
    wrapS: z.enum(WRAP_MODES),
    wrapT: z.enum(WRAP_MODES),
    minFilter: z.enum(MIN_FILTERS),
    magFilter: z.enum(MAG_FILTERS),
    flip: z.boolean(),
  }),
);

/** Null takes a value of the source away. */
export const materialEditSchema = z.partial(
  z.looseObject({
    parameters: z.record(parameterName, z.union([z.null(), z.number(), z.boolean(), z.array(z.number()), textureEdit])),
    renderState: z.record(parameterName, z.nullable(z.string())),
    /** Another `.j3md`. It gets only those parameters of the source that `carry` names. */
    definition: assetPath,
    /** For a parameter, the parameter of the source whose value it takes. */
    carry: z.record(parameterName, parameterName),
    /** A `.j3m` of the game, used as it is. */
    replaceWith: assetPath,
    /** Any edit of its own takes a model's material out of sharing. This one does nothing else. */
    isOwn: z.literal(true),
  }),
);

const userValue: z.ZodMiniType<UserValue> = z.lazy(() =>
  z.union([
    z.object({ type: z.literal('int'), value: z.int32() }),
    z.object({ type: z.literal('long'), value: z.int() }),
    z.object({ type: z.literal('float'), value: z.number() }),
    z.object({ type: z.literal('boolean'), value: z.boolean() }),
    z.object({ type: z.literal('string'), value: z.nullable(z.string()) }),
    z.object({ type: z.literal('list'), value: z.array(userValue) }),
    z.object({ type: z.literal('map'), value: byName(userValue) }),
  ]),
);

export const JAVA_CLASS_NAME = /^[\p{L}_$][\p{L}\p{N}_$]*(\.[\p{L}_$][\p{L}\p{N}_$]*)*$/u;

/** Placed in the model's space. The colour is linear. */
const lookLight = z.looseObject({
  kind: z.enum(['point', 'directional', 'spot']),
  color: vector,
  intensity: z.number(),
  position: vector,
  direction: vector,
  range: z.number().check(z.positive()),
  /** Of a spot's cone, from its axis to its edge, in degrees. */
  angle: z.number().check(z.minimum(3), z.maximum(89)),
});

const look = z.partial(
  z.looseObject({
    materials: byName(materialEditSchema),
    lights: z.array(lookLight),
    controls: z.array(
      z.looseObject({
        className: z.string().check(z.regex(JAVA_CLASS_NAME, 'must be the name of a Java class')),
        node: z.string(),
      }),
    ),
    /** Keeps a look that changes nothing yet in the file. */
    created: z.literal(true),
  }),
);

const oneOf = <Name extends string>(names: readonly Name[]) => z.enum(names, `must be one of ${names.join(', ')}`);

const objectEdit = z.partial(
  z.looseObject({
    userData: byName(z.nullable(userValue)),
    collider: z.nullable(partialColliderSchema),
    /** Any edit keeps an object out of batches. This one does nothing else. */
    keepApart: z.literal(true, 'must be true, or be left out'),
    leaveOut: z.boolean(),
    cullHint: oneOf(DRAWING.cullHint),
    shadowMode: oneOf(DRAWING.shadowMode),
    queueBucket: oneOf(DRAWING.queueBucket),
  }),
);

const traits = byName(z.array(z.string()));

export const editsSchema = z.extend(
  z.partial(
    z.looseObject(
      {
        settings: importSettingsSchema,
        materials: byName(materialEditSchema),
        objects: byName(objectEdit),
        animation: animationSetupSchema,
        looks: byName(look),
        effects: byName(effectSchema),
        contrast: contrastSchema,
        stereo: stereoSchema,
        /** The warnings that the user has accepted. */
        silenced: z.array(z.string()),
        /** Fingerprints of what is edited, by which it is known again after a rename. A reimport adds those that are missing. */
        identities: z.partial(
          z.looseObject({
            file: z.array(z.string()),
            materials: traits,
            objects: traits,
            clips: traits,
            images: traits,
          }),
        ),
      },
      'must be a JSON object',
    ),
  ),
  { version: versionSchema },
);

export type Edits = z.infer<typeof editsSchema>;
/** The edits that an asset is made with: its own, and by material name those of its shared materials. */
export type AllEdits = Edits & { sharedMaterials?: Record<string, MaterialEdit> };
export type MaterialEdit = z.infer<typeof materialEditSchema>;
export type ObjectEdit = z.infer<typeof objectEdit>;
export type TextureEdit = z.infer<typeof textureEdit>;
export type Look = z.infer<typeof look>;
export type LookLight = z.infer<typeof lookLight>;

export function noEdits(): Edits {
  return { version: EDITS_VERSION };
}

export function hasEdits(edits: Edits): boolean {
  return Object.keys(edits).some((key) => key !== 'version' && key !== 'identities');
}
