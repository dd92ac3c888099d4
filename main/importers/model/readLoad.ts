import { sumOf } from '@common/collections';
import { joinParts } from '@common/scene/parts';
import { imageBytesOf, statisticsOf, textureSourcesOf } from '@common/scene/statistics';
import { createNode, drawnGeometriesOf } from '@common/scene/tree';
import type { Scene } from '@common/scene/types';
import { loadImage } from '@main/formats/j3o/embeddedImages';
import { readJ3o } from '@main/formats/j3o/read';
import type { Savable } from '@main/formats/j3o/savable';
import type { Load } from '../importer';
import { materialAt, type ModelDraft } from './draft';

/** Counts in the finished files, for a model that was a j3o already, or that scripts have changed. */
export function readLoad(model: ModelDraft): Load | undefined {
  const files = new Map([...model.copies, ...model.files].map(({ path, bytes }) => [path, bytes]));
  const embedded = new Map<Savable, number>();
  const embed = (saved: Savable): string => {
    const image = loadImage(saved);
    embedded.set(saved, image ? imageBytesOf(image) : 0);
    return '';
  };
  const follow = (scene: Scene, above: string[]): Scene =>
    joinParts(scene, (path) => {
      const bytes = above.includes(path) ? undefined : files.get(path);
      const linked = bytes && readJ3o(bytes, (material) => materialAt(model, material), embed);
      return linked && follow(linked, [...above, path]);
    });
  const links = (model.details.looseParts ?? [model.details]).map(({ path }) => ({ ...createNode(path), link: path }));
  try {
    const scene = follow({ root: createNode('', links), skins: [], clips: [] }, []);
    const textures = textureSourcesOf(drawnGeometriesOf(scene.root).map(({ material }) => material));
    const embeddedBytes = sumOf(embedded.values(), (bytes) => bytes);
    return { statistics: statisticsOf(scene, embeddedBytes), textures, savings: model.load?.savings };
  } catch {
    // The game may well load a file that the studio cannot draw, so this must not fail the import.
    return model.load;
  }
}
