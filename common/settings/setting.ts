import * as z from 'zod/mini';

/** What the form knows when it decides whether to show a row. */
export interface FormView {
  values: Record<string, unknown>;
  hasAndroidRoot: boolean;
  /** The form is that of a folder's rule. */
  isFolder?: boolean;
  /** This is absent in the forms of the project's defaults and of folders. */
  asset?: {
    kind?: string;
    isFromBlender: boolean;
    hasBones: boolean;
    mayHide?: boolean;
    /** These two are absent while that is not known. */
    hasTextures?: boolean;
    hasClips?: boolean;
  };
}

export interface Setting<Value> {
  schema: z.ZodMiniType<Value>;
  default: Value;
  /** A setting without a label has no row in the form. */
  label?: string;
  hint?: string;
  choices?: [value: Value, label: string][];
  /** The lowest number that the form takes. */
  min?: number;
  /** Gives the commands a flag that is named after the setting. */
  flag?: { help: string; valueName?: string };
  /** The kinds of asset that have its row. Unless it says otherwise, those are models. */
  kinds?: string[];
  /** Its row is among the few that the form shows at first. */
  isCommon?: true;
  shownIf?(view: FormView): boolean;
  affectsOutput?: false;
}

export const oneOf = <const Values extends readonly string[]>(values: Values) =>
  z.enum(values, `must be one of ${values.map((value) => `"${value}"`).join(', ')}`);
export const yesOrNo = z.boolean('must be true or false');
export const pixels = z.int('must be a whole number of pixels').check(z.minimum(1, 'must be at least 1'));

export const TEXTURE_SIZES = [16384, 4096, 2048, 1024, 512, 256, 128, 64];
export const labelOfSize = (size: number): string => (size >= TEXTURE_SIZES[0] ? 'Full size' : `${size} px`);

// The functions below give the schema, the default and the choices of one kind of setting.

export function choice<Value extends string>(initial: NoInfer<Value>, labels: Record<Value, string>) {
  const choices = Object.entries(labels) as [Value, string][];
  return { schema: oneOf(choices.map(([value]) => value)), default: initial as Value, choices };
}

export const toggle = (initial: boolean) => ({ schema: yesOrNo, default: initial });

export function positive(initial: number, min: number, what = 'a number') {
  return { schema: z.number(`must be ${what}`).check(z.positive('must be above zero')), default: initial, min };
}

export function textureSize(initial: number) {
  const choices = TEXTURE_SIZES.map((size): [number, string] => [size, labelOfSize(size)]);
  return { schema: pixels, default: initial, choices };
}

export function byName<Value>(schema: z.ZodMiniType<Value>) {
  return { schema: z.record(z.string(), schema), default: {} as Record<string, Value | undefined> };
}
