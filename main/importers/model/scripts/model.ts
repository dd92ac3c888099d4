import { posix } from 'node:path';
import { identityTransform } from '@common/math/transform';
import * as jme from '@main/formats/j3o/classes';
import { objectsIn, setField } from '@main/formats/j3o/graph';
import { saveTransform } from '@main/formats/j3o/math';
import { create, isA, valuesOf } from '@main/formats/j3o/savable';
import { foldCase, safeFileName } from '@main/base/names';
import type { ModelGraph } from './graph';
import { ScriptMaterial } from './material';
import { Geometry, Node, Spatial } from './spatial';

type SpatialClass = typeof Spatial;

/** The `model` that scripts get. */
export function scriptModelOf(graph: ModelGraph) {
  const root = Spatial.of(graph.main.root, graph);
  let animated: Set<unknown> | undefined;
  const getModelName = (): string => posix.basename(graph.main.path, '.j3o');

  /** The nearest match comes first, as in JmeConvert. */
  function findAll(first?: string | SpatialClass, second?: SpatialClass): Spatial[] {
    const [name, type = Spatial] = typeof first === 'string' ? [first, second] : [undefined, first];
    if (![Spatial, Node, Geometry].includes(type)) throw new TypeError('A type is Spatial, Node or Geometry.');
    const all = [graph.main.root];
    for (const saved of all) all.push(...graph.childrenOf(saved));
    return all
      .map((saved) => Spatial.of(saved, graph))
      .filter((each) => each instanceof type && each.name === (name ?? each.name));
  }

  function extractSubmodel(spatial: Spatial, given: string): Spatial {
    const [saved, path] = [Spatial.savedOf(spatial), graph.assetPath(given, '.j3o')];
    const parent = graph.parents.get(saved);
    if (!parent || graph.linked.has(parent)) throw new Error(`"${spatial.name}" is the root of a model already.`);
    // A clip sets the spatial's own transform, so the link must not apply that a second time.
    animated ??= new Set(
      [...objectsIn(graph.main.root)]
        .filter((each) => isA(each, jme.TransformTrack))
        .map(({ values }) => values.target),
    );
    const place = animated.has(saved) ? undefined : valuesOf(saved, jme.Spatial).transform;
    const link = create(jme.AssetLinkNode, {
      name: spatial.name,
      transform: place ?? saveTransform(identityTransform()),
      lights: create(jme.LightList, { lights: [] }),
      ...{ controlsList: [], children: [], assetLoaderKeyList: [create(jme.ModelKey, { name: path })] },
    });
    setField(
      parent,
      'children',
      'objectList',
      valuesOf(parent, jme.Node).children?.map((child) => (child === saved ? link : child)),
    );
    if (place) setField(saved, 'transform', 'object', saveTransform(identityTransform()));
    graph.parents.set(link, parent).set(saved, link);
    graph.linked.set(link, { path, root: saved });
    return Spatial.of(link, graph);
  }

  function generateMaterial(material: unknown, given: string): void {
    const [data, path] = [ScriptMaterial.dataOf(material), graph.assetPath(given, '.j3m')];
    const taken = [...graph.generated.values()].find((other) => foldCase(other) === foldCase(path));
    graph.generated.set(data, taken ?? path);
  }

  return {
    modelRoot: root,
    getModelRoot: (): Spatial => root,
    getModelName,
    setModelName: (name: unknown): void =>
      void (graph.main.path = posix.join(posix.dirname(graph.main.path), `${safeFileName(String(name))}.j3o`)),
    findAll,
    findFirst: (first?: string | SpatialClass, second?: SpatialClass): Spatial | null =>
      findAll(first, second).at(0) ?? null,
    ...{ generateMaterial, extractSubmodel, toString: getModelName },
  };
}
