import { decodeText } from '@main/base/decodeText';
import { InputError } from '@main/base/errors';
import { applyScripts, type ScriptContext } from './scripts/apply';
import type { ConvertedModel, ConvertRequest } from './convert';
import type { DependencyLog } from '../dependencyLog';
import { materialAt } from './materialAt';

/** The model as the request's scripts leave it. */
export function withScripts(
  model: ConvertedModel,
  { folder, source, assetsRoot, targetPath = '', scripts: paths = [] }: ConvertRequest,
  log: DependencyLog,
  voice: Pick<ScriptContext, 'warn' | 'inform'>,
): ConvertedModel {
  const scripts = paths.map((path) => {
    const file = log.read(path, 'script');
    if (!file) throw new InputError(`The script ${path} is missing.`, 'Put it back, or take it off the list.');
    return { path, text: decodeText(file.bytes) };
  });
  const entryAt = (path: string | undefined) => model.materials.find((entry) => entry.path === path);

  const context = {
    ...voice,
    scripts,
    materialAt: (path: string) => materialAt(model, path),
    place: { source, sourceRoot: folder, targetRoot: assetsRoot, targetPath },
  };
  const { looseParts } = model.details;
  const results = (looseParts ? model.files.map((file) => [file]) : [model.files]).map((files) =>
    applyScripts(files, context),
  );

  const written = new Map(results.flatMap(({ materials }) => materials).map((each) => [each.path, each]));
  const isReplaced = ({ path }: { path: string }): boolean => written.has(path);
  const movedTo = (path: string): string => [...written.values()].find(({ from }) => from === path)?.path ?? path;
  return {
    ...model,
    files: results.flatMap(({ files }) => files),
    copies: model.copies.filter((file) => !isReplaced(file)),
    materials: [
      // Looks may still name a material's first file.
      ...model.materials.filter(
        (entry) => !isReplaced(entry) && (model.lookIndex ?? movedTo(entry.path) === entry.path),
      ),
      ...[...written.values()].map(({ path, material, from }) => ({
        path,
        material,
        source: entryAt(from)?.source ?? { ...material, name: path },
      })),
    ],
    details: {
      ...model.details,
      path: looseParts ? model.details.path : results[0].files[0].path,
      looseParts: looseParts?.map((part, i) => ({ ...part, path: results[i].files[0].path })),
      slots: Object.fromEntries(
        Object.entries(model.details.slots).map(([name, slot]) => [name, { ...slot, path: movedTo(slot.path) }]),
      ),
    },
  };
}
