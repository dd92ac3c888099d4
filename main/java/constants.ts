import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { compareText } from '@common/collections';
import { jointsOf, subtree } from '@common/scene/tree';
import { readJ3o } from '@main/formats/j3o/read';
import type { Root } from '@main/store/root';
import type { JavaClass } from './sources';
import { block, constantCase, distinct, javadoc, pascalCase, quoted, spaced } from './syntax';

const CLASS = 'Models';
/** A nested class may be called neither like one around it, nor like what it uses. */
const TAKEN = [CLASS, 'Nodes', 'Bones', 'Clips', 'String'];

const SUMMARY = javadoc('What the models are called, so that a rename in Blender is a compile error.');

function constantsOf(group: string, given: string[]): string[] {
  const names = [...new Set(given)].filter(Boolean).sort(compareText);
  const fields = distinct(names.map(constantCase)).map((field, i) => `String ${field} = ${quoted(names[i])};`);
  return names.length ? block(`interface ${group}`, spaced(fields.map((field) => [field]))) : [];
}

/** Whether the studio could have written this line. A checksum would conflict in every merge. */
export function isConstantsLine(line: string): boolean {
  const [, field, literal] = /^ +String (\w+) = "(.*)";$/.exec(line) ?? [];
  if (!field) return [SUMMARY, ''].includes(line) || /^(package [\w.]+;| *(public )?interface \w+ \{| *\})$/.test(line);
  if (field === 'PATH' && literal.endsWith('.j3o')) return true;
  return literal.includes('\\') || new RegExp(`^${constantCase(literal)}(_\\d+)?$`).test(field);
}

/** The paths, and the names within, of all the models that the project has written. */
export function modelConstants({ ledger, assetsRoot, targetPath }: Root): JavaClass {
  const paths = [...new Set([...ledger.assets.values()].flatMap(({ outputs }) => outputs))]
    .filter((path) => path.endsWith('.j3o'))
    .sort(compareText);
  const names = distinct(
    paths.map((path) => pascalCase(posix.relative(`/${targetPath}`, `/${path}`).replace(/\.j3o$|\.parts(?=\/)/g, ''))),
    TAKEN,
  );
  const models = paths.map((path, i) => {
    const scene = readJ3o(readFileSync(join(assetsRoot, path)), () => undefined);
    const joints = jointsOf(scene);
    const namesOf = (things: Iterable<{ name: string }>): string[] => [...things].map(({ name }) => name);
    const nodes = subtree(scene.root).filter((spatial) => spatial !== scene.root && !joints.has(spatial));
    const groups = Object.entries({ Nodes: nodes, Bones: joints, Clips: scene.clips }).map(([group, things]) =>
      constantsOf(group, namesOf(things)),
    );
    return block(`interface ${names[i]}`, spaced([[`String PATH = ${quoted(path)};`], ...groups]));
  });
  const lines = [SUMMARY, ...block(`public interface ${CLASS}`, spaced(models))];
  return { name: CLASS, imports: [], lines };
}
