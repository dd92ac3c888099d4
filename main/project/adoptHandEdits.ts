import { join, posix } from 'node:path';
import { applyMaterialEdit, baseOf, differenceOf } from '@common/edits/materialEdit';
import { own, sameJson, valueAt, type Patch } from '@common/edits/patch';
import type { MaterialEdit } from '@common/edits/schema';
import { acceptsValue, type MaterialDefinition } from '@common/materials/definition';
import { acceptsRenderState } from '@common/materials/renderState';
import { unreadPathOf } from '@common/materials/slotImages';
import { stockDefinition } from '@common/materials/stockDefinitions';
import { isTexture, texturesOf, withTextures, type Material } from '@common/scene/material';
import { listed } from '@common/text';
import { decodeText } from '@main/base/decodeText';
import { explain, InputError } from '@main/base/errors';
import { readJ3m } from '@main/formats/j3m/read';
import { writeJ3m } from '@main/formats/j3m/write';
import { changedKeys, DEFINITION_KEY, joinMarks, marksOf, slotsWith, stateKey } from '@main/formats/j3m/marks';
import { hasIntactSeal, textBeforeEdit } from '@main/formats/j3m/releasedSeal';
import { contentHash } from '@main/base/hash';
import { readJ3md } from '@main/formats/j3md/read';
import { readIfPresent, statIfPresent } from '@main/base/files';
import type { MaterialFile } from '@main/store/cache';
import { unusedOutputs, type KeptFile, type OutputStore } from '@main/store/outputStore';
import type { Root } from '@main/store/root';
import { changeEdits, loadEdits } from '@main/store/sidecar';
import type { Sharing } from './sharing';

/** What became of a file that someone changed. */
export type Adoption = { adopted: string[]; isShared?: boolean } | { refused: string };
type AdoptionTools = { root: Root; sharing: Sharing; outputs: OutputStore };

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

/** Gives the marks of what the studio wrote into a file, or undefined if it is not known to be the studio's. */
function marksFor(root: Root, file: MaterialFile, text: string, last?: MaterialFile): string | undefined {
  const before = textBeforeEdit(text, file.text, last?.text);
  if (before) return marksOf(readJ3m(before));
  const { assetsRoot, ledger } = root;
  const marks = ledger.files.get(file.path)?.marks;
  // After a rename, git merges a change of a vanished material into whichever new one looks most like it.
  const vanished = unusedOutputs(root).filter((path) => !statIfPresent(join(assetsRoot, path)));
  return marks && joinMarks([marks, ...vanished.map((path) => ledger.files.get(path)?.marks)]);
}

/** Gives what the studio would write now, with the values that were changed by hand, and the keys of those. */
function withHandEdits(fresh: Material, present: Material, marks: string): { wanted: Material; changed: Set<string> } {
  const changed = changedKeys(present, marks);
  // A path that the studio wrote stands for the source's texture, wherever that is by now.
  const renewed = withTextures(present, (texture) => {
    const slots = typeof texture.source === 'string' ? slotsWith(texture.source, marks) : [];
    return {
      ...texture,
      source: texturesOf(fresh).find(([slot]) => slots.includes(slot))?.[1].source ?? texture.source,
    };
  });
  const isRedefined = changed.has(DEFINITION_KEY);
  const overlaid = <Value>(
    below: Record<string, Value>,
    above: Record<string, Value>,
    keyOf = (name: string) => name,
  ) =>
    Object.fromEntries([
      ...Object.entries(below).filter(([name]) => !changed.has(keyOf(name))),
      ...Object.entries(above).filter(([name]) => changed.has(keyOf(name))),
    ]);
  const wanted = {
    ...(isRedefined ? renewed : { ...fresh, parameters: overlaid(fresh.parameters, renewed.parameters) }),
    renderState: overlaid(fresh.renderState, present.renderState, stateKey),
  };
  return { wanted, changed };
}

/** A path that the studio wrote for an edit's image goes on standing for that image. */
function withEditedImages(wanted: Material, written: Material, edited: Material): Material {
  const images = texturesOf(written).flatMap(([slot, { source: path }]) => {
    const value = own(edited.parameters, slot);
    return isTexture(value) && unreadPathOf(value.source) ? [{ path, image: value.source }] : [];
  });
  return withTextures(wanted, (texture) => ({
    ...texture,
    source: images.find(({ path }) => path === texture.source)?.image ?? texture.source,
  }));
}

/** Gives the patches of a material's edit that turn what the studio writes into what is wanted, and no others. */
function patchesFor(below: Material, written: Material, wanted: Material, edit: MaterialEdit): Patch[] {
  const isRedefined = wanted.definition !== written.definition;
  const carry = { ...(isRedefined ? {} : edit.carry), ...carriedBy(wanted, below) };
  const shape = {
    definition: wanted.definition === below.definition ? undefined : wanted.definition,
    carry: Object.keys(carry).length ? carry : undefined,
  };
  const base = baseOf(below, shape);
  const { parameters } = withEditedImages(wanted, written, applyMaterialEdit(below, edit));

  const changed = (part: 'parameters' | 'renderState'): string[] =>
    Object.keys({ ...edit[part], ...written[part], ...wanted[part] }).filter(
      (key) =>
        (isRedefined && part === 'parameters') ||
        !sameJson(own<unknown>(written[part], key), own<unknown>(wanted[part], key)),
    );
  const patches: Patch[] = [
    ...Object.entries(shape).map(([key, value]) => ({ path: [key], value })),
    ...changed('parameters').map((key) => ({
      path: ['parameters', key],
      value: differenceOf(own(base.parameters, key), own(parameters, key)),
    })),
    ...changed('renderState').map((key) => {
      const [from, to] = [own(base.renderState, key), own(wanted.renderState, key)];
      return { path: ['renderState', key], value: from === to ? undefined : (to ?? null) };
    }),
  ];
  return patches.filter(({ path, value }) => !sameJson(valueAt(edit, path), value));
}

function adopt(
  { root, sharing }: AdoptionTools,
  source: string,
  file: MaterialFile,
  text: string,
  marks: string,
): Adoption {
  const [written, edits] = [readJ3m(file.text), loadEdits(root.folder, source)];
  const { wanted, changed } = withHandEdits(written, readJ3m(text), marks);
  if (!changed.size) return { adopted: [] };
  checkAgainstEngine(wanted, root.assetsRoot);
  const { look, shared, source: original } = file;
  const plainEdit = own(edits.materials, original.name) ?? shared?.edit;
  const at = look === undefined ? ['materials', original.name] : ['looks', look, 'materials', original.name];
  const [below, edit] =
    look === undefined ? [original, plainEdit] : [applyMaterialEdit(original, plainEdit), valueAt(edits, at)];
  const patches = patchesFor(below, written, wanted, (edit ?? {}) as MaterialEdit);
  const isShared = shared !== undefined && look === undefined;
  if (patches.length && isShared) sharing.changeEdits(source, shared, patches);
  else if (patches.length)
    changeEdits(
      root.folder,
      source,
      patches.map(({ path, value }) => ({ path: [...at, ...path], value })),
    );
  return { adopted: patches.map(({ path }) => path[path.length - 1]).filter((key) => key !== 'carry'), isShared };
}

/** Gives what a file would say once its hand edits are adopted, and adopts none. */
export function textWithHandEdits({ assetsRoot, ledger }: Root, { path, text }: MaterialFile): string {
  const [bytes, { hash, marks } = { hash: '' }] = [readIfPresent(join(assetsRoot, path)), ledger.files.get(path)];
  if (!bytes || !marks || contentHash(bytes) === hash) return text;
  try {
    const { wanted } = withHandEdits(readJ3m(text), readJ3m(decodeText(bytes)), marks);
    checkAgainstEngine(wanted, assetsRoot);
    return writeJ3m(wanted, ({ source }) => (typeof source === 'string' ? source : ''));
  } catch {
    // A reimport refuses such an edit too.
    return text;
  }
}

/**
 * Turns hand edits into edits of the asset, or of a shared material. `files` are as the studio makes them now, and
 * `lastFiles` as it did last time on this computer. A value that any clone's studio wrote is no hand edit.
 */
export function adoptHandEdits(
  tools: AdoptionTools,
  source: string,
  files: MaterialFile[],
  lastFiles: MaterialFile[],
): Map<string, Adoption> {
  const { assetsRoot, ledger } = tools.root;
  const adoptions = new Map<string, Adoption>();
  for (const file of files) {
    const bytes = readIfPresent(join(assetsRoot, file.path));
    const hash = bytes ? contentHash(bytes) : '';
    if (!bytes || hash === ledger.files.get(file.path)?.hash || tools.outputs.isOfOthers(file.path, hash)) continue;
    const text = decodeText(bytes);
    const last = lastFiles.find(({ path }) => path === file.path);
    const marks = hasIntactSeal(text) ? undefined : marksFor(tools.root, file, text, last);
    try {
      if (marks) adoptions.set(file.path, adopt(tools, source, file, text, marks));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      adoptions.set(file.path, { refused: explain(error) });
    }
  }
  return adoptions;
}

/** Gives the warnings for files that were not as the studio had written them. */
export function describeChanged(backups: KeptFile[], adoptions = new Map<string, Adoption>()): string[] {
  const adopted = [...adoptions].flatMap(([path, adoption]) => {
    if ('refused' in adoption || !adoption.adopted.length) return [];
    const owner = adoption.isShared ? "the shared material's" : "this asset's";
    return `The hand edit of ${path} (${listed(adoption.adopted)}) is now one of ${owner} edits.`;
  });
  const replaced = backups.flatMap(({ path, backup }) => {
    const adoption = adoptions.get(path);
    if (!adoption) return `${path} was not as the studio had written it. That version is kept as ${backup}.`;
    if ('adopted' in adoption) return [];
    return `The hand edit of ${path} cannot be adopted. ${adoption.refused} Your version is kept as ${backup}.`;
  });
  return [...adopted, ...replaced];
}
