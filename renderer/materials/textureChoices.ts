import type { AssetDetails } from '@common/edits/details';
import { isDataSlot } from '@common/materials/shading';
import { unreadPathOf } from '@common/materials/slotImages';
import { texturesOf, type Texture } from '@common/scene/material';
import { baseName } from '@common/text';

/** A path counts from the export folder or, for a file that the game has, from the assets root. */
export interface TextureChoice {
  kind: 'none' | 'own' | 'export' | 'game' | 'typed';
  name: string;
  path: string;
}

const NONE: TextureChoice = { kind: 'none', name: 'None', path: '' };

const choiceAt = (kind: TextureChoice['kind'], path: string): TextureChoice => ({ kind, path, name: baseName(path) });

/** What a slot holds. The model's own textures go by their image, wherever their files are. */
export function choiceOf(source: Texture['source'], details: AssetDetails | undefined): TextureChoice {
  if (typeof source !== 'string') return choiceAt('export', unreadPathOf(source) ?? '');
  const own = details?.textures.find(({ path }) => path === source);
  return own ? { kind: 'own', name: own.image, path: source } : source ? choiceAt('game', source) : NONE;
}

/** The textures that the source brings. The engine cannot use one file as both colour and data. */
function ownChoices(slot: string, details: AssetDetails | undefined): TextureChoice[] {
  const ofSource = new Set(
    Object.values(details?.materials ?? {}).flatMap((material) => texturesOf(material).map(([, { source }]) => source)),
  );
  return (details?.textures ?? [])
    .filter(({ path, role }) => ofSource.has(path) && isDataSlot(slot) === (role === 'data' || role === 'normal'))
    .map(({ path }) => choiceOf(path, details));
}

export function choicesFor(
  slot: string,
  details: AssetDetails | undefined,
  exported: string[],
  games: string[],
  targetPath = '',
): TextureChoice[] {
  const own = ownChoices(slot, details);
  // A texture's path is made of its image's, and the same picture need not be offered twice.
  const isOwn = (image: string): boolean =>
    own.some(({ path }) => path.startsWith(`${targetPath && `${targetPath}/`}${image.replace(/\.png$/, '')}.`));
  return [
    NONE,
    ...own,
    ...exported.filter((path) => !isOwn(path)).map((path) => choiceAt('export', path)),
    ...games.map((path) => choiceAt('game', path)),
  ];
}

/** Takes words in any order. Text that looks like a file's path is offered as it is too, for a file in one of the game's jars. */
export function searchChoices(all: TextureChoice[], search: string): TextureChoice[] {
  const text = search.trim();
  const words = text.toLowerCase().split(/\s+/);
  const found = all.filter(({ name, path }) => words.every((word) => `${name} ${path}`.toLowerCase().includes(word)));
  const exact = found.filter(({ path }) => path === text);
  const typed = /[^.]\.\w{3,4}$/.test(text) && !exact.length ? [choiceAt('typed', text)] : [];
  return [...new Set([...exact, ...found, ...typed])];
}

export function describeChoice({ kind, path }: TextureChoice): string {
  return {
    none: 'The slot is empty',
    own: `This model’s own: ${path}`,
    export: `In the export folder: ${path}`,
    game: `In the game: ${path}`,
    typed: `Use the asset path ${path}`,
  }[kind];
}
