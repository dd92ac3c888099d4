import type { MaterialDefinition, ParameterDefinition } from '@common/materials/definition';
import { parseValue } from '../j3m/read';
import { parseStatements, syntaxError, type Statement } from '../j3m/statements';

/** Type, name, then optionally a fixed-function binding, a colour space and a default. */
const PARAMETER = /^(\w+)\s+(\w+)\s*(?:\([^)]*\))?\s*(?:-LINEAR)?\s*(?::\s*(.+?))?\s*(?:-LINEAR)?$/;

function readParameter({ text, line, comment }: Statement): ParameterDefinition {
  const match = PARAMETER.exec(text);
  if (!match) throw syntaxError(line, `expected "<type> <name>" but found "${text}"`);
  const fallback = match.at(3);
  return {
    type: match[1],
    name: match[2],
    fallback: fallback === undefined ? undefined : parseValue(fallback),
    comment,
  };
}

export function readJ3md(source: string, path: string): MaterialDefinition {
  // The engine marks a definition that it has retired by a line before it.
  const top = parseStatements(source).find(({ text }) => !text.startsWith('Exception'));
  if (!top?.text.startsWith('MaterialDef')) throw syntaxError(top?.line ?? 1, 'expected "MaterialDef <name>"');
  const blocks = top.children.filter(({ text }) => text === 'MaterialParameters');
  return { path, parameters: blocks.flatMap(({ children }) => children.map(readParameter)) };
}
