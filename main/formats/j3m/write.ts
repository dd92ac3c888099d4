import { isTexture, type Material, type ParameterValue, type Texture } from '@common/scene/material';

/** What ends a statement or starts a comment in a `.j3m`, even between quotes. */
const SYNTAX = /[;{}"\p{Cc}\u2028\u2029]|\/\//gu;

export function isSafeInJ3m(text: string): boolean {
  return text.search(SYNTAX) < 0;
}

/** The shortest decimal that gives the same 32-bit float. */
function formatNumber(value: number): string {
  let digits = 1;
  while (digits < 9 && Math.fround(Number(value.toPrecision(digits))) !== Math.fround(value)) digits++;
  const short = Number(value.toPrecision(digits));
  return Number.isInteger(short) ? short.toFixed(1) : String(short);
}

type PathOf = (texture: Texture) => string;

function formatValue(value: ParameterValue, pathOf: PathOf): string {
  if (typeof value === 'boolean') return String(value);
  if (!isTexture(value)) return [value].flat().map(formatNumber).join(' ');
  const { wrapS, wrapT, minFilter, magFilter } = value;
  return `Wrap${wrapS}_S Wrap${wrapT}_T Min${minFilter} Mag${magFilter} "${pathOf(value)}"`;
}

/** Texture files are named by their content, so a comment says which image each one came from. */
function origin(value: ParameterValue): string[] {
  return isTexture(value) && typeof value.source !== 'string'
    ? [`// from ${value.source.image.name.replace(SYNTAX, '_')}`]
    : [];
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
  const safeName = name.replace(SYNTAX, '_').replaceAll(':', '_').trim() || '_';
  const lines = block(`Material ${safeName} : ${definition}`, [
    ...block('MaterialParameters', parameterLines),
    ...(stateLines.length ? block('AdditionalRenderState', stateLines) : []),
  ]);
  return `${lines.join('\n')}\n`;
}
