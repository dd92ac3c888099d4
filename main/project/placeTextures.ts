import { cached, compareText } from '@common/collections';
import type { TextureRecipe } from '@common/scene/material';
import { resolveLayers } from '@common/settings/resolve';
import type { Spellings } from '@main/base/locate';
import { foldCase, uniqueNames } from '@main/base/names';
import { importerOf } from '@main/importers';
import type { Draft } from '@main/importers/importer';
import type { ImportRequest } from '@main/importers/request';
import type { Share } from '@main/store/ledger';
import { sharedFolder, withoutExtension } from '@main/store/outputNames';
import { targetOf, type Root } from '@main/store/root';
import {
  contentKeyOf,
  embeddedName,
  fileTexturePath,
  ownTextureFolder,
  sharedTexturePath,
} from '@main/store/textureNames';
import type { Sharing } from './sharing';
import type { TextureOrder } from './textureStore';

export interface PlacingTools {
  root: Root;
  sharing: Pick<Sharing, 'note' | 'placeOf'>;
  spellings: Spellings;
}

const orderAt = (recipe: TextureRecipe, stem: string): TextureOrder => ({
  recipe,
  pathOf: (extension) => `${stem}.${extension}`,
});

/** Gives the embedded images of a draft, each equal one once, with the name that it has in the model's own folder. */
function embeddedIn(
  { textures }: Draft,
  { settings }: ImportRequest,
): Map<TextureRecipe, { share: Share; ownName: string }> {
  const recipes = textures.filter(({ image }) => image.path === undefined);
  const byKey = new Map<string, Share>();
  const shares = recipes.map((recipe) => {
    const [key, name] = [contentKeyOf(recipe, settings), embeddedName(recipe)];
    return cached(byKey, key, (): Share => ({ kind: 'texture', key, name }));
  });
  const distinct = [...byKey.values()];
  const names = uniqueNames(
    distinct.map(({ name }) => name),
    foldCase,
  );
  return new Map(
    recipes.map((recipe, i) => [recipe, { share: shares[i], ownName: names[distinct.indexOf(shares[i])] }]),
  );
}

/**
 * Tells `sharing` what the asset has now, and gives a path to each texture that is to be made. A texture that a
 * material of the game's names is made at that path too, so that repaints reach it and a clean build has it.
 */
export function placeTextures(
  request: ImportRequest,
  draft: Draft,
  { root, sharing, spellings }: PlacingTools,
): { orders: TextureOrder[]; shares: Share[] } {
  const { source, stem, settings } = request;
  if (importerOf(source)?.isLooseImage)
    return { orders: draft.textures.map((recipe) => orderAt(recipe, stem)), shares: [] };
  const [target, project] = [targetOf(root), resolveLayers(root.layersFor(''))];
  const [embedded, unused] = [embeddedIn(draft, request), new Set(draft.unusedTextures)];
  const used = new Set([...embedded].flatMap(([recipe, { share }]) => (unused.has(recipe) ? [] : share)));
  sharing.note(source, [...used, ...(draft.shares ?? [])]);
  for (const share of used) share.place = sharing.placeOf(share);

  const named = [...new Set(draft.namedPaths?.map(withoutExtension))].sort(compareText);
  const orders = draft.textures.flatMap((recipe) => {
    const { share, ownName } = embedded.get(recipe) ?? {};
    const own = share
      ? `${ownTextureFolder(stem)}/${ownName}`
      : fileTexturePath(recipe, spellings.of(recipe.image.path ?? ''), { asset: settings, project }, target);
    const isItsShared = (path: string): boolean =>
      Boolean(
        share && path.startsWith(`${sharedFolder('textures', target)}/`) && path.endsWith(`-${share.key.slice(0, 8)}`),
      );
    const usual = share?.place ? sharedTexturePath(share.place, share.key, target) : own;
    const paths = [
      ...(unused.has(recipe) ? [] : [usual]),
      ...named.filter((path) => path === own || isItsShared(path)),
    ];
    return [...new Set(paths)].map((path) => orderAt(recipe, path));
  });
  return { orders, shares: [...used, ...(draft.shares ?? [])] };
}
