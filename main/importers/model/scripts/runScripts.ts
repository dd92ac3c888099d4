import { format } from 'node:util';
import { groupBy } from '@common/collections';
import { decodeText } from '@main/base/decodeText';
import { InputError } from '@main/base/errors';
import { decodeJ3oFile, encodeJ3o } from '@main/formats/j3o/container';
import { isSpatial } from '@main/formats/j3o/graph';
import { foldCase } from '@main/base/names';
import type { OutputFile } from '@main/store/outputStore';
import type { ImportContext } from '../../importer';
import { materialAt, type ModelDraft } from '../draft';
import { ModelGraph } from './graph';
import { applyMaterialChanges, assignMaterials, type MaterialChange } from './materialChanges';
import { ColorRGBA, Quaternion, Vector3f } from './math';
import { scriptModelOf } from './model';
import { holdingsOf, regroup } from './regroup';
import { runScript, type ScriptFile } from './run';
import { Geometry, Node, Spatial } from './spatial';
import { Float } from './userValues';

function globalsFor(graph: ModelGraph, path: string, context: ImportContext): object {
  const logger =
    (to: (message: string) => void) =>
    (...parts: unknown[]) =>
      to(
        `${path}: ${format(...parts.map((part) => (part instanceof Spatial || Object.hasOwn(Object(part) as object, 'toString') ? String(part) : part)))}`,
      );
  const [info, warn] = [logger(context.inform), logger(context.warn)];
  return {
    model: scriptModelOf(graph),
    convert: {
      getSource: () => context.source,
      getSourceRoot: () => context.folder,
      getTargetRoot: () => context.assetsRoot,
      getTargetAssetPath: () => context.targetPath,
    },
    log: { debug: () => undefined, info, warn, error: warn },
    console: { log: info, info, warn, error: warn },
    ...{ Spatial, Node, Geometry, Vector3f, Quaternion, ColorRGBA, Float },
  };
}

function readScript(path: string, { read }: ImportContext): ScriptFile {
  const file = read(path, 'script');
  if (!file) throw new InputError(`The script ${path} is missing.`, 'Put it back, or take it off the list.');
  return { path, text: decodeText(file.bytes) };
}

/** Runs the scripts on one j3o, which is given together with those that it links to. */
function runOnFiles(
  given: OutputFile[],
  scripts: ScriptFile[],
  model: ModelDraft,
  context: ImportContext,
): { files: OutputFile[]; changes: MaterialChange[] } {
  const [main, ...parts] = given.map(({ path, bytes }) => ({ path, ...decodeJ3oFile(bytes) }));
  if (!isSpatial(main.root)) return { files: given, changes: [] };
  const graph = new ModelGraph(main, parts, (path) => materialAt(model, path), context.targetPath);
  const held = holdingsOf([main, ...parts].map(({ root }) => root));
  for (const script of scripts) runScript(script, globalsFor(graph, script.path, context));

  const present = new Set(graph.subtree(main.root));
  for (const geometry of graph.materials.keys()) if (!present.has(geometry)) graph.materials.delete(geometry);
  const changes = assignMaterials(graph, model);
  const files = [main, ...[...graph.linked].flatMap(([link, file]) => (present.has(link) ? file : []))];
  const roots = files.map(({ root }) => root);
  regroup(roots, held);
  // Copies of one prop are often extracted to one path. As in JmeConvert, they then share that file.
  const firsts = [...groupBy(files, ({ path }) => foldCase(path)).values()].map(([first]) => first);
  return { changes, files: firsts.map(({ path, root }) => ({ path, bytes: encodeJ3o(root, main.version) })) };
}

/** Runs the asset's scripts on each of its models, and changes the drafts to what the scripts leave. */
export function runScripts(models: ModelDraft[], context: ImportContext): void {
  const scripts = context.scripts.map((path) => readScript(path, context));
  for (const model of models) {
    const { looseParts } = model.details;
    // Parts that no whole scene links to are models of their own.
    const groups = looseParts ? model.files.map((file) => [file]) : [model.files];
    const results = groups.map((files) => runOnFiles(files, scripts, model, context));
    results.forEach(({ files }, i) => ((looseParts?.[i] ?? model.details).path = files[0].path));
    model.files = results.flatMap(({ files }) => files);
    applyMaterialChanges(
      model,
      results.flatMap(({ changes }) => changes),
    );
  }
}
