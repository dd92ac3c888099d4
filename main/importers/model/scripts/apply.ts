import { format } from 'node:util';
import { sameJson } from '@common/edits/patch';
import { stockDefinition } from '@common/materials/stockDefinitions';
import { texturesOf, type Material } from '@common/scene/material';
import { InputError, type Warn } from '@main/base/errors';
import { decodeJ3oFile, encodeJ3o } from '@main/formats/j3o/container';
import { EMBEDDED, updateMaterial } from '@main/formats/j3o/embeddedMaterials';
import { isSpatial, setField } from '@main/formats/j3o/graph';
import type { Savable } from '@main/formats/j3o/savable';
import { foldCase, safeFileName } from '@main/base/names';
import type { OutputFile } from '@main/store/outputStore';
import { ModelGraph } from './graph';
import { ColorRGBA, Quaternion, Vector3f } from './math';
import { scriptModelOf } from './model';
import { holdingsOf, regroup } from './regroup';
import { runScript, type ScriptFile } from './run';
import { Geometry, Node, Spatial } from './spatial';
import { Float } from './userValues';

export interface ScriptContext {
  scripts: ScriptFile[];
  /** What `convert` tells. */
  place: { source: string; sourceRoot: string; targetRoot: string; targetPath: string };
  materialAt(path: string): Material | undefined;
  warn: Warn;
  inform(message: string): void;
}

export interface Scripted {
  /** The model first. */
  files: OutputFile[];
  /** Those to be written anew, each with the file that it came from, if it did. */
  materials: { path: string; material: Material; from?: string }[];
}

function globalsFor(graph: ModelGraph, path: string, context: ScriptContext): object {
  const { source, sourceRoot, targetRoot, targetPath } = context.place;
  const tell =
    (to: (message: string) => void) =>
    (...parts: unknown[]) =>
      to(
        `${path}: ${format(...parts.map((part) => (part instanceof Spatial || Object.hasOwn(Object(part) as object, 'toString') ? String(part) : part)))}`,
      );
  const [info, warn] = [tell(context.inform), tell(context.warn)];
  return {
    model: scriptModelOf(graph),
    convert: {
      getSource: () => source,
      getSourceRoot: () => sourceRoot,
      getTargetRoot: () => targetRoot,
      getTargetAssetPath: () => targetPath,
    },
    log: { debug: () => undefined, info, warn, error: warn },
    console: { log: info, info, warn, error: warn },
    ...{ Spatial, Node, Geometry, Vector3f, Quaternion, ColorRGBA, Float },
  };
}

function isChanged(before: Material, after: Material): boolean {
  const names = Object.keys({ ...before.parameters, ...after.parameters });
  return (
    before.name !== after.name ||
    !sameJson(before.renderState, after.renderState) ||
    names.some((name) => before.parameters[name] !== after.parameters[name])
  );
}

/** Gives each material that scripts have touched its place, and tells the geometries. */
function settleMaterials(graph: ModelGraph, { materialAt }: ScriptContext): Scripted['materials'] {
  const written = new Map<string, Scripted['materials'][number]>();
  const homes = new Map<Material, string | Savable>();
  for (const material of new Set([...graph.materials.values(), ...graph.generated.keys()])) {
    const [origin, generated] = [graph.origins.get(material), graph.generated.get(material)];
    const from = origin && 'path' in origin ? origin.path : undefined;
    if (origin && 'saved' in origin && !generated) {
      const types = stockDefinition(material.definition)?.parameters;
      updateMaterial(
        origin.saved,
        origin.before,
        material,
        (name) => types?.find((each) => each.name === name)?.type === 'Int',
      );
      homes.set(material, origin.saved);
    } else if (origin && from && !generated && !isChanged(origin.before, material)) {
      homes.set(material, from);
    } else {
      if (texturesOf(material).some(([, { source }]) => source === EMBEDDED))
        throw new InputError(
          `The material "${material.name}" has an image inside the j3o, which a .j3m cannot name.`,
          'Convert its source instead.',
        );
      // One of the game's own files is never written, so a change of it becomes a new one.
      const path =
        generated ??
        (material.path ? undefined : from) ??
        freePath(graph, material, (each) => written.has(each) || Boolean(materialAt(each)));
      if (!written.has(path)) written.set(path, { path, from, material: { ...material, path: undefined } });
      homes.set(material, path);
    }
  }
  for (const [geometry, material] of graph.materials) {
    const home = homes.get(material);
    setField(geometry, 'materialName', 'string', typeof home === 'string' ? home : undefined);
    setField(geometry, 'material', 'object', typeof home === 'string' ? undefined : home);
  }
  return [...written.values()];
}

function freePath({ main }: ModelGraph, { name }: Material, isTaken: (path: string) => boolean): string {
  for (let count = 1; ; count++) {
    const path = `${main.path.replace(/\.j3o$/, '')}.materials/${safeFileName(name || 'material')}${count > 1 ? `_${count}` : ''}.j3m`;
    if (!isTaken(path)) return path;
  }
}

/** Runs the scripts on a model, given as its j3o and those that it links to. */
export function applyScripts(given: OutputFile[], context: ScriptContext): Scripted {
  const [main, ...parts] = given.map(({ path, bytes }) => ({ path, ...decodeJ3oFile(bytes) }));
  if (!isSpatial(main.root)) return { files: given, materials: [] };
  const graph = new ModelGraph(main, parts, context.materialAt, context.place.targetPath);
  const held = holdingsOf([main, ...parts].map(({ root }) => root));
  for (const script of context.scripts) runScript(script, globalsFor(graph, script.path, context));

  const present = new Set(graph.subtree(main.root));
  for (const geometry of graph.materials.keys()) if (!present.has(geometry)) graph.materials.delete(geometry);
  const materials = settleMaterials(graph, context);
  const files = [main, ...[...graph.linked].flatMap(([link, file]) => (present.has(link) ? file : []))];
  regroup(
    files.map(({ root }) => root),
    held,
  );
  // Copies of one prop are often extracted to one path. As in JmeConvert, they then share that file.
  const firsts = files.filter(
    ({ path }, i) => files.findIndex((other) => foldCase(other.path) === foldCase(path)) === i,
  );
  return { materials, files: firsts.map(({ path, root }) => ({ path, bytes: encodeJ3o(root, main.version) })) };
}
