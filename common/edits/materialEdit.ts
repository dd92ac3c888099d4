import { acceptsValue, type MaterialDefinition } from '../materials/definition';
import { shortestFloat } from '../materials/j3mText';
import { canonicalName } from '../materials/shading';
import { unreadImage, unreadPathOf } from '../materials/slotImages';
import {
  isTexture,
  PLAIN_SAMPLING,
  LIGHTING,
  type Material,
  type ParameterValue,
  type Texture,
} from '../scene/material';
import { own, sameJson } from './patch';
import type { MaterialEdit, TextureEdit } from './schema';

type ParameterEdit = NonNullable<MaterialEdit['parameters']>[string];

const TEXTURE_OPTIONS = ['wrapS', 'wrapT', 'minFilter', 'magFilter', 'flip'] as const;

function editedValue(base: ParameterValue | undefined, edit: ParameterEdit): ParameterValue | undefined {
  if (edit === null) return undefined;
  if (typeof edit !== 'object' || Array.isArray(edit)) return edit;
  const texture = isTexture(base) ? base : undefined;
  const source = edit.image ? unreadImage(edit.image) : (edit.path ?? texture?.source);
  const options = TEXTURE_OPTIONS.flatMap((option) => (edit[option] === undefined ? [] : [[option, edit[option]]]));
  return source === undefined
    ? undefined
    : { ...PLAIN_SAMPLING, ...texture, ...(Object.fromEntries(options) as object), source };
}

/** The material that an edit's parameters are differences from: the source, moved to the edit's definition. */
export function baseOf(source: Material, { definition = source.definition, carry = {} }: MaterialEdit = {}): Material {
  const parameters = definition === source.definition ? { ...source.parameters } : {};
  for (const [name, from] of Object.entries(carry)) {
    const value = own(source.parameters, from);
    if (value !== undefined) parameters[name] = value;
  }
  return { ...source, definition, parameters, renderState: { ...source.renderState } };
}

export function applyMaterialEdit(source: Material, edit: MaterialEdit | undefined): Material {
  if (!edit) return source;
  const base = baseOf(source, edit);
  const changed = Object.entries(edit.parameters ?? {}).map(([name, value]) => [
    name,
    editedValue(own(base.parameters, name), value),
  ]);
  const present = <Value>(entries: unknown[][]): Record<string, Value> =>
    Object.fromEntries(
      [...new Map(entries as [string, Value][])].filter(([, value]) => value !== undefined && value !== null),
    );
  return {
    ...base,
    parameters: present([...Object.entries(base.parameters), ...changed]),
    renderState: present([...Object.entries(base.renderState), ...Object.entries(edit.renderState ?? {})]),
  };
}

function textureDifference(base: Texture | undefined, wanted: Texture): TextureEdit {
  const from = { ...PLAIN_SAMPLING, flip: false, ...base };
  const options = TEXTURE_OPTIONS.map((option) => [option, wanted[option] ?? false] as const).filter(
    ([option, value]) => value !== from[option],
  );
  const path = typeof wanted.source === 'string' && wanted.source !== base?.source ? { path: wanted.source } : {};
  const image = unreadPathOf(wanted.source);
  return { ...path, ...(image && image !== unreadPathOf(base?.source) && { image }), ...Object.fromEntries(options) };
}

/** The least edit that turns one value into another; undefined if they are the same already. */
export function differenceOf(
  base: ParameterValue | undefined,
  wanted: ParameterValue | undefined,
): ParameterEdit | undefined {
  if (wanted === undefined) return base === undefined ? undefined : null;
  if (isTexture(wanted)) {
    const difference = textureDifference(isTexture(base) ? base : undefined, wanted);
    return Object.keys(difference).length ? difference : undefined;
  }
  const asWritten = (value: ParameterValue | undefined): unknown =>
    typeof value === 'number' || Array.isArray(value) ? [value].flat().map(shortestFloat) : value;
  return sameJson(asWritten(base), asWritten(wanted)) ? undefined : wanted;
}

/** The edit that moves a material to another definition, taking along what has a place there. */
export function changeOfDefinition(
  source: Material,
  edit: MaterialEdit | undefined,
  to: MaterialDefinition,
): MaterialEdit {
  const placeOf = (name: string, value: ParameterValue): string | undefined =>
    [
      name,
      ...to.parameters.map((other) => other.name).filter((other) => canonicalName(other) === canonicalName(name)),
    ].find((candidate) => acceptsValue(to, candidate, value));
  const moved = <Value>(values: Record<string, ParameterValue>, pick: (name: string) => Value | undefined) =>
    Object.entries(values).flatMap(([name, value]) => {
      const [place, picked] = [placeOf(name, value), pick(name)];
      return place && picked !== undefined ? [[place, picked] as const] : [];
    });
  const parameters = new Map<string, ParameterEdit>(
    moved(applyMaterialEdit(source, edit).parameters, (name) => own(edit?.parameters, name)),
  );
  // Without this switch, Lighting would ignore the colour that was carried over.
  if (to.path === LIGHTING) parameters.set('UseMaterialColors', true);
  // Lighting in jME 3.6.1 has no NormalType, and would refuse the material.
  const carry = moved(source.parameters, (name) => (to.path === LIGHTING && name === 'NormalType' ? undefined : name));
  return {
    ...(edit?.renderState && { renderState: edit.renderState }),
    ...(to.path !== source.definition && { definition: to.path, carry: Object.fromEntries(carry) }),
    ...(parameters.size > 0 && { parameters: Object.fromEntries(parameters) }),
  };
}
