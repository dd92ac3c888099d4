import { DEEPEST_NESTING } from '@main/base/limits';
import { InputError } from '@main/base/errors';
import * as jme from './classes';
import { NOTHING, valuesOf, type EngineClass, type FieldType, type FieldValues, type Savable } from './savable';

function referencesIn(value: unknown, found: Savable[]): void {
  if (value instanceof Map || Array.isArray(value)) value.forEach((item: unknown) => referencesIn(item, found));
  else if (typeof value === 'object' && value && 'type' in value && value !== NOTHING) found.push(value as Savable);
}

/** Every object that can be reached from the root, the root first. */
export function objectsIn(root: Savable): Set<Savable> {
  const objects = new Set([root]);
  const found: Savable[] = [];
  for (const { values } of objects) {
    for (const name in values) referencesIn(values[name], found);
    for (const object of found) objects.add(object);
    found.length = 0;
  }
  return objects;
}

export function simpleNameOf({ type }: Savable): string {
  return type.name.split(/[.$]/).at(-1) ?? '';
}

// By their fields, so that a game's own subclasses count too.
export const isGeometry = (object: Savable): boolean => object.type.fields.mesh === 'object';
export const isSpatial = (object: Savable): boolean => object.type.fields.controlsList === 'objectList';

export function savedChildrenOf(spatial: Savable): Savable[] {
  return isGeometry(spatial) ? [] : (valuesOf(spatial, jme.Node).children ?? []).filter(isSpatial);
}

export function controlsOf(spatial: Savable): Savable[] {
  return (valuesOf(spatial, jme.Spatial).controlsList ?? []).filter((control) => control !== NOTHING);
}

export function controlOf(spatial: Savable, type: EngineClass): Savable | undefined {
  return controlsOf(spatial).find((control) => control.type.name === type.name);
}

/** Parents before their children. Refuses a tree that is none. */
export function savedSubtree(top: Savable, childrenOf = savedChildrenOf): Savable[] {
  const found = new Set<Savable>();
  const visit = (spatial: Savable, depth: number): void => {
    if (found.has(spatial) || depth > DEEPEST_NESTING)
      throw new InputError(
        'The j3o file is damaged: an object has two parents, or is its own child.',
        'Save it again.',
      );
    found.add(spatial);
    for (const child of childrenOf(spatial)) visit(child, depth + 1);
  };
  visit(top, 0);
  return [...found];
}

/** A file's class lists only the fields that some object of it had, so the field may have to be added. */
export function setField<Type extends FieldType>(
  object: Savable,
  name: string,
  type: Type,
  value: FieldValues[Type] | undefined,
): void {
  if (value !== undefined) object.type.fields[name] = type;
  object.values[name] = value;
}
