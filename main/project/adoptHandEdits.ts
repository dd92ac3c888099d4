import { join, posix } from 'node:path';
import { applyMaterialEdit, baseOf, differenceOf } from '@common/edits/materialEdit';
import { own, sameJson, valueAt, type Patch } from '@common/edits/patch';
import type { Edits, MaterialEdit } from '@common/edits/schema';
import { acceptsValue, type MaterialDefinition } from '@common/materials/definition';
import { acceptsRenderState } from '@common/materials/renderState';
import { stockDefinition } from '@common/materials/stockDefinitions';
import { isTexture, texturesOf, type Material } from '@common/scene/material';
import { listed } from '@common/text';
import { decodeText } from '@main/base/decodeText';
import { explain, InputError } from '@main/base/errors';
import { readJ3m } from '@main/formats/j3m/read';
import { isPristine, sealOf } from '@main/formats/j3m/seal';
import { readJ3md } from '@main/formats/j3md/read';
import { readIfPresent } from '@main/base/files';
import type { MaterialFile } from '@main/store/cache';
import type { Root } from '@main/store/root';
import { changeEdits, loadEdits } from '@main/store/sidecar';

/** What became of a file that someone changed. */
export type Adoption = { adopted: string[] } | { refused: string };

function definitionAt(path: string, assetsRoot: string): MaterialDefinition | undefined {
  const bytes = readIfPresent(join(assetsRoot, path));
  return bytes ? readJ3md(decodeText(bytes), path) : stockDefinition(path);
}

function checkAgainstEngine({ definition: path, parameters, renderState }: Material, assetsRoot: string): void {
  const definition = definitionAt(path, assetsRoot);
  for (const [name, value] of Object.entries(parameters)) {
    if (definition && !acceptsValue(definition, name, value)) {
      throw new InputError(`${posix.basename(path)} has no parameter ${name} that takes this value.`, '');
    }
  }
  for (const [keyword, value] of Object.entries(renderState)) {
    if (!acceptsRenderState(keyword, value)) throw new InputError(`"${keyword} ${value}" is no render state.`, '');
  }
}

/** Values that a hand edit took over from the source, under whatever name, go on following the source. */
function carriedBy(wanted: Material, below: Material): Record<string, string> {
  const isSameDefinition = wanted.definition === below.definition;
  const carried = Object.entries(wanted.parameters).flatMap(([name, value]) => {
    const slot = isTexture(value)
      ? texturesOf(below).find(([, { source }]) => source === value.source)?.[0]
      : undefined;
    const from = slot ?? (own(below.parameters, name) === undefined ? undefined : name);
    return from === undefined || (isSameDefinition && (from === name || !slot)) ? [] : [[name, from]];
  });
  return Object.fromEntries(carried) as Record<string, string>;
}

/** The patches for what was changed by hand, and for nothing else. */
function patchesFor(file: MaterialFile, written: Material, wanted: Material, edits: Edits): Patch[] {
  const { name } = file.source;
  const at = file.look === undefined ? ['materials', name] : ['looks', file.look, 'materials', name];
  const below = file.look === undefined ? file.source : applyMaterialEdit(file.source, own(edits.materials, name));
  const edit = (valueAt(edits, at) ?? {}) as MaterialEdit;
  const isRedefined = wanted.definition !== written.definition;
  const carry = { ...(isRedefined ? {} : edit.carry), ...carriedBy(wanted, below) };
  const shape = {
    definition: wanted.definition === below.definition ? undefined : wanted.definition,
    carry: Object.keys(carry).length ? carry : undefined,
  };
  const base = baseOf(below, shape);

  const changed = (part: 'parameters' | 'renderState'): string[] =>
    Object.keys({ ...edit[part], ...written[part], ...wanted[part] }).filter(
      (key) =>
        (isRedefined && part === 'parameters') ||
        !sameJson(own<unknown>(written[part], key), own<unknown>(wanted[part], key)),
    );
  const patches: Patch[] = [
    ...Object.entries(shape).map(([key, value]) => ({ path: [...at, key], value })),
    ...changed('parameters').map((key) => ({
      path: [...at, 'parameters', key],
      value: differenceOf(own(base.parameters, key), own(wanted.parameters, key)),
    })),
    ...changed('renderState').map((key) => {
      const [from, to] = [own(base.renderState, key), own(wanted.renderState, key)];
      return { path: [...at, 'renderState', key], value: from === to ? undefined : (to ?? null) };
    }),
  ];
  return patches.filter(({ path, value }) => !sameJson(valueAt(edits, path), value));
}

/**
 * Turns hand edits of these files into edits of the asset. A file is judged only against the version that its seal
 * names or, if `areLastWritten`, when it has lost its seal.
 */
export function adoptHandEdits(
  { folder, assetsRoot }: Root,
  source: string,
  files: MaterialFile[],
  areLastWritten: boolean,
): Map<string, Adoption> {
  const adoptions = new Map<string, Adoption>();
  for (const file of files) {
    const bytes = readIfPresent(join(assetsRoot, file.path));
    const text = bytes && decodeText(bytes);
    if (text === undefined || isPristine(text)) continue;
    if ((sealOf(text) ?? (areLastWritten ? sealOf(file.text) : undefined)) !== sealOf(file.text)) continue;
    const edits = loadEdits(folder, source);
    try {
      const wanted = readJ3m(text);
      checkAgainstEngine(wanted, assetsRoot);
      const patches = patchesFor(file, readJ3m(file.text), wanted, edits);
      changeEdits(folder, source, patches);
      adoptions.set(file.path, {
        adopted: patches.map(({ path }) => path[path.length - 1]).filter((key) => key !== 'carry'),
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      adoptions.set(file.path, { refused: explain(error) });
    }
  }
  return adoptions;
}

/** Gives the warning for a file that was not as the studio had written it, and has been backed up. */
export function describeBackup(path: string, backup: string, adoption: Adoption | undefined): string[] {
  if (!adoption) return [`${path} was not as the studio had written it. That version is kept as ${backup}.`];
  if ('refused' in adoption)
    return [`The hand edit of ${path} cannot be adopted. ${adoption.refused} Your version is kept as ${backup}.`];
  return adoption.adopted.length
    ? [`The hand edit of ${path} (${listed(adoption.adopted)}) is now one of this asset's edits.`]
    : [];
}
