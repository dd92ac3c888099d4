import { safeInJ3m, shortestFloat } from '@common/materials/j3mText';
import { isTexture, type Material, type ParameterValue, type Texture } from '@common/scene/material';
import { sealed } from './seal';

type PathOf = (texture: Texture) => string;

function formatValue(value: ParameterValue, pathOf: PathOf): string {
  if (typeof value === 'boolean') return String(value);
  if (!isTexture(value)) return [value].flat().map(shortestFloat).join(' ');
  const { wrapS, wrapT, minFilter, magFilter, flip } = value;
  return `${flip ? 'Flip ' : ''}Wrap${wrapS}_S Wrap${wrapT}_T Min${minFilter} Mag${magFilter} "${pathOf(value)}"`;
}

/** Texture files are named by their content, so a comment says which image each one came from. */
function origin(value: ParameterValue): string[] {
  return isTexture(value) && typeof value.source !== 'string' ? [`// from ${safeInJ3m(value.source.image.name)}`] : [];
}

function block(header: string, lines: string[]): string[] {
  return [`${header} {`, ...lines.map((line) => `    ${line}`), '}'];
}

export function writeJ3m({ name, definition, parameters, renderState }: Material, pathOf: PathOf): string {
  const parameterLines = Object.entries(parameters).flatMap(([parameter, value]) => [
    ...origin(value),
    `${parameter} : ${formatValue(value, pathOf)}`,
  ]);
  const stateLines = Object.entries(renderState).map(([keyword, value]) => `${keyword} ${value}`);
  const safeName = safeInJ3m(name).replaceAll(':', '_').trim() || '_';
  const lines = block(`Material ${safeName} : ${definition}`, [
    ...block('MaterialParameters', parameterLines),
    // Even when empty: without it, jME 3.9.0 turns the whole game inside out each time it draws this under a mirror.
    ...block('AdditionalRenderState', stateLines),
  ]);
  return sealed(`${lines.join('\n')}\n`);
}
