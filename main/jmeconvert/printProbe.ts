import type { Cost } from '@common/cost/cost';
import { counted, listed } from '@common/text';
import type { ProbedObject } from './describeModel';
import { costLines } from './printCost';

export interface Probe {
  source: string;
  root: ProbedObject;
  dependencies?: { path: string; isMissing: boolean }[];
  cost?: Cost;
}

function show(value: unknown): string {
  if (typeof value === 'number') return String(Number(value.toPrecision(5)));
  return Array.isArray(value)
    ? `(${value.map(show).join(', ')})`
    : typeof value === 'string'
      ? value
      : JSON.stringify(value);
}

function factsOf({
  bounds,
  translation,
  rotation,
  scale,
  material,
  lights,
  controls = [],
  userData = {},
  link,
}: ProbedObject): string[] {
  const pairs = Object.entries({ translation, rotation, scale, link, lights: lights?.join(', ') || undefined });
  return [
    ...(bounds ? [`bounds: ${show(bounds.min)} to ${show(bounds.max)}`] : []),
    ...pairs.flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${show(value)}`)),
    ...(material
      ? [`material: ${[material.name, material.path, material.definition].filter(Boolean).join(', ')}`]
      : []),
    ...Object.entries(material?.parameters ?? {}).map(([name, value]) => `  ${name} = ${show(value)}`),
    ...controls.map(({ type, clips, joints }) =>
      [`control: ${type}`, joints && counted(joints, 'joint'), clips && `clips ${listed(clips, Infinity)}`]
        .filter(Boolean)
        .join(', '),
    ),
    ...Object.entries(userData).map(([key, value]) => `user data: ${key} = ${show(value)}`),
  ];
}

function linesOf(object: ProbedObject): string[] {
  const { type, name, vertices, triangles, children = [] } = object;
  const size =
    vertices === undefined
      ? ''
      : `, ${counted(vertices, 'vertex', 'vertices')}, ${counted(triangles ?? 0, 'triangle')}`;
  return [
    `${type}${name === undefined ? '' : ` "${name}"`}${size}`,
    ...factsOf(object).map((fact) => `${children.length ? '│' : ' '}   ${fact}`),
    ...children.flatMap((child, i) => {
      const [branch, trunk] = i < children.length - 1 ? ['├─ ', '│  '] : ['└─ ', '   '];
      return linesOf(child).map((line, row) => (row ? trunk : branch) + line);
    }),
  ];
}

export function probeLines({ source, root, dependencies, cost }: Probe): string[] {
  const files = dependencies?.map(({ path, isMissing }) => `  ${path}${isMissing ? ' (missing)' : ''}`);
  return [
    source,
    ...linesOf(root),
    ...(files ? [`dependencies:${files.length ? '' : ' none'}`, ...files] : []),
    ...(cost ? costLines(cost) : []),
  ];
}
