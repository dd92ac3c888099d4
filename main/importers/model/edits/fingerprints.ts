/** Fingerprints by which a thing is known again under another name. Each looks at it from a different side. */
import { channelsOf } from '@common/animation/tracks';
import { cached, groupBy } from '@common/collections';
import { stableJson } from '@common/edits/patch';
import type { ThingKind } from '@common/edits/references';
import { idsIn, ownersIn } from '@common/scene/ids';
import { recipesOf, withTextures, type Material } from '@common/scene/material';
import { childrenOf, choicesOf, geometriesOf, materialsOf, parentsIn } from '@common/scene/tree';
import type { Geometry, Mesh, Scene, Spatial } from '@common/scene/types';
import { hashOf } from '@main/base/hash';

export type Traits = Map<string, string[]>;

const short = (...parts: (ArrayBufferView | string)[]): string => hashOf(...parts).slice(0, 8);
const ofSet = (items: string[]): string => short([...new Set(items)].sort().join('\n'));

/** Fingerprints are made on demand, because most assets have no edits to follow. */
export class Fingerprints {
  private readonly shapes = new Map<Mesh['positions'], string>();

  constructor(private readonly scenes: Scene[]) {}

  /** A file is known by its shapes, and by its names. */
  ofFile(): string[] {
    const [{ root }] = this.scenes;
    const geometries = geometriesOf(root);
    const names = [...idsIn(this.scenes[0]).values(), ...materialsOf(root).map(({ name }) => name)];
    const sizes = geometries.map(({ mesh }) => String(mesh.positions.length));
    return [geometries.length ? ofSet(geometries.map(this.shapeOf)) : '', ofSet([...names, ...sizes])];
  }

  of(kind: ThingKind): Traits {
    return new Map(this.scenes.flatMap((scene) => this[kind](scene)).reverse());
  }

  private readonly shapeOf = ({ mesh: { positions } }: Geometry): string =>
    cached(this.shapes, positions, () => short(positions));

  private materials(scene: Scene): [string, string[]][] {
    const ownerOf = ownersIn(scene);
    const uses = geometriesOf(scene.root).flatMap((geometry) =>
      choicesOf(geometry).map((material) => ({ material, geometry })),
    );
    const lookOf = (material: Material): string => {
      const byContent = withTextures(material, (t) => ({
        ...t,
        source: typeof t.source === 'string' ? t.source : t.source.image.hash,
      }));
      return short(stableJson({ ...byContent, name: '' }));
    };
    return [...groupBy(uses, ({ material }) => material)].map(([material, users]) => [
      material.name,
      [
        lookOf(material),
        ofSet(users.map(({ geometry }) => ownerOf(geometry).name)),
        ofSet(users.map(({ geometry }) => this.shapeOf(geometry))),
      ],
    ]);
  }

  private objects(scene: Scene): [string, string[]][] {
    const [ids, parents] = [idsIn(scene), parentsIn(scene.root)];
    const placeOf = ({ transform }: Spatial): string =>
      Object.values(transform)
        .flat()
        .map((value) => (value as number).toFixed(4))
        .join();
    return [...ids].map(([spatial, id]) => {
      const parts =
        spatial.kind === 'geometry' ? [spatial] : spatial.children.filter((child) => child.kind === 'geometry');
      const shape = parts.length ? short(spatial.kind, ofSet(parts.map(this.shapeOf))) : '';
      const parent = parents.get(spatial);
      const holdings = [
        ...childrenOf(spatial).map(({ name }) => name),
        ...Object.entries(spatial.userData).map((entry) => stableJson(entry)),
      ];
      return [
        id,
        [
          shape,
          short(shape, placeOf(spatial), (parent && ids.get(parent)) ?? ''),
          holdings.length ? ofSet(holdings) : '',
        ],
      ];
    });
  }

  private clips({ clips }: Scene): [string, string[]][] {
    return clips.map(({ name, tracks }) => [
      name,
      [ofSet(tracks.map((track) => short(track.times, ...channelsOf(track).map(({ values }) => values))))],
    ]);
  }

  private images({ root }: Scene): [string, string[]][] {
    return materialsOf(root)
      .flatMap(recipesOf)
      .map(({ image }) => [image.name, [image.hash.slice(0, 8)]]);
  }
}
