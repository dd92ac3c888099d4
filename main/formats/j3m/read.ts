import {
  MAG_FILTERS,
  MIN_FILTERS,
  WRAP_MODES,
  type Material,
  type ParameterValue,
  type Texture,
} from '@common/scene/material';
import { parseStatements, syntaxError, type Statement } from './statements';

function parseTexture(text: string): Texture {
  const [, options = '', path = ''] = /^((?:(?:Flip|Repeat|Wrap\w+|Min\w+|Mag\w+)\s+)*)(.*)$/.exec(text) ?? [];
  const has = (option: string): boolean => options.split(/\s+/).includes(option);
  const wrap = (axis: string) =>
    WRAP_MODES.find((mode) => has(`Wrap${mode}_${axis}`) || has(`Wrap${mode}`) || has(mode)) ?? 'EdgeClamp';
  return {
    source: path.replace(/^(["'])(.*)\1$/, '$2'),
    wrapS: wrap('S'),
    wrapT: wrap('T'),
    minFilter: MIN_FILTERS.find((filter) => has(`Min${filter}`)) ?? 'Trilinear',
    magFilter: MAG_FILTERS.find((filter) => has(`Mag${filter}`)) ?? 'Bilinear',
    ...(has('Flip') && { flip: true }),
  };
}

/** Without the definition at hand, a value's type is told by its form. */
export function parseValue(text: string): ParameterValue {
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  const numbers = text.split(/\s+/).map((word) => Number(word.replace(/(?<=[\d.])f$/i, '')));
  if (!numbers.every(Number.isFinite)) return parseTexture(text);
  return numbers.length === 1 ? numbers[0] : numbers;
}

function pair({ text, line }: Statement, pattern: RegExp, expected: string): [string, string] {
  const match = pattern.exec(text);
  if (!match) throw syntaxError(line, `expected "${expected}" but found "${text}"`);
  return [match[1], match[2]];
}

export function readJ3m(source: string): Material {
  const top = parseStatements(source).at(0) ?? { text: '', line: 1, children: [] };
  const [name, definition] = pair(top, /^Material\s+([^:]*?)\s*:\s*(.+)$/, 'Material <name> : <definition>');
  const stray = top.children.find(
    ({ text }) => !/^(MaterialParameters|AdditionalRenderState|Transparent\s+(On|Off))$/.test(text),
  );
  if (stray) throw syntaxError(stray.line, `"${stray.text}" is no part of a material`);
  const block = (header: string): Statement[] =>
    top.children.filter(({ text }) => text === header).flatMap(({ children }) => children);
  const parameters = block('MaterialParameters').map((line) => pair(line, /^(\w+)\s*:\s*(.+)$/, '<name> : <value>'));
  const renderState = block('AdditionalRenderState').map((line) => pair(line, /^(\w+)\s+(.+)$/, '<keyword> <value>'));
  return {
    name,
    definition,
    parameters: Object.fromEntries(parameters.map(([parameter, text]) => [parameter, parseValue(text)])),
    renderState: Object.fromEntries(renderState),
  };
}
