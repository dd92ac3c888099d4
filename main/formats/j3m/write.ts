import { safeInJ3m, shortestFloat } from '@common/materials/j3mText';
import { isTexture, type Material, type ParameterValue, type Texture } from '@common/scene/material';

export const NOTICE = '// Written by jME Asset Studio. Edit freely: the next reimport adopts your changes.\n';

type PathOf = (texture: Texture) => string;

function formatValue(value: ParameterValue, pathOf: PathOf): string {
  if (typeof value === 'boolean') return String(value);
  if (!isTexture(value)) return [value].flat().map(shortestFloat).join(' ');
  const { wrapS, wrapT, minFilter, magFilter, flip } = value;
  return `${flip ? 'Flip ' : ''}Wrap${wrapS}_S Wrap${wrapT}_T Min${minFilter} Mag${magFilter} "${pathOf(value)}"`;
}

function block(header: string, lines: string[]): string[] {
  return [`${header} {`, ...lines.map((line) => line && `    ${line}`), '}'];
}

/** Git takes changes of neighbouring lines for a conflict, so an empty line stands between any two values. */
const setApart = (lines: string[]): string[] => lines.flatMap((line, i) => (i ? ['', line] : line));

export function writeJ3m({ name, definition, parameters, renderState }: Material, pathOf: PathOf): string {
  const parameterLines = Object.entries(parameters).map(([key, value]) => `${key} : ${formatValue(value, pathOf)}`);
  const stateLines = Object.entries(renderState).map(([keyword, value]) => `${keyword} ${value}`);
  const safeName = safeInJ3m(name).replaceAll(':', '_').trim() || '_';
  const lines = block(`Material ${safeName} : ${definition}`, [
    ...block('MaterialParameters', setApart(parameterLines)),
    // Even when empty: without it, jME 3.9.0 turns the whole game inside out each time it draws this under a mirror.
    ...block('AdditionalRenderState', setApart(stateLines)),
  ]);
  return `${lines.join('\n')}\n${NOTICE}`;
}
