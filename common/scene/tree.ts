import { cached, required } from '../collections';
import { identityTransform } from '../math/transform';
import type { Material } from './material';
import type { Geometry, Mesh, Scene, SceneNode, Spatial } from './types';

export function createNode(name: string, children: Spatial[] = []): SceneNode {
  return { kind: 'node', name, transform: identityTransform(), userData: {}, children };
}

export function createGeometry(name: string, mesh: Mesh, material: Material): Geometry {
  return { kind: 'geometry', name, transform: identityTransform(), userData: {}, mesh, material };
}

export function childrenOf(spatial: Spatial): Spatial[] {
  return spatial.kind === 'node' ? spatial.children : [];
}

/** The spatial and everything below it, depth first, parents before their children. */
export function subtree(top: Spatial, found: Spatial[] = []): Spatial[] {
  found.push(top);
  for (const child of childrenOf(top)) subtree(child, found);
  return found;
}

export function geometriesOf(top: Spatial): Geometry[] {
  return subtree(top).filter((spatial) => spatial.kind === 'geometry');
}

export function drawnGeometriesOf(top: Spatial): Geometry[] {
  return geometriesOf(top).filter(({ isHidden }) => !isHidden);
}

/** Gives the geometries of an object's own mesh, without its children's. */
export function ownGeometriesOf(object: Spatial): Geometry[] {
  if (object.kind === 'geometry') return [object];
  return object.children.filter((child): child is Geometry => child.kind === 'geometry' && Boolean(child.derivedName));
}

/** Its own material first, then those of its variants. */
export function choicesOf({ material, variants = {} }: Geometry): Material[] {
  return [material, ...Object.values(variants)];
}

export function materialsOf(top: Spatial): Material[] {
  return [...new Set(geometriesOf(top).flatMap(choicesOf))];
}

export function replaceMaterials(geometries: Geometry[], change: (material: Material) => Material): void {
  const changed = new Map<Material, Material>();
  const once = (material: Material): Material => cached(changed, material, () => change(material));
  for (const geometry of geometries) {
    geometry.material = once(geometry.material);
    geometry.variants &&= Object.fromEntries(
      Object.entries(geometry.variants).map(([name, other]) => [name, once(other)]),
    );
  }
}

/** Takes the children out, with all below them and the tracks that move any of it. */
export function removeChildren({ clips }: Scene, parent: SceneNode, children: Spatial[]): void {
  const removed = new Set(children.flatMap((child) => subtree(child)));
  parent.children = parent.children.filter((child) => !removed.has(child));
  for (const clip of clips) clip.tracks = clip.tracks.filter(({ target }) => !removed.has(target));
}

export function jointsOf(scene: Scene): Set<Spatial> {
  return new Set(scene.skins.flatMap((skin) => skin.joints));
}

export type Parents = Map<Spatial, SceneNode>;

export function parentsIn(top: Spatial): Parents {
  const parents: Parents = new Map();
  for (const spatial of subtree(top)) {
    if (spatial.kind === 'node') for (const child of spatial.children) parents.set(child, spatial);
  }
  return parents;
}

/** Nearest first. */
export function ancestorsOf(spatial: Spatial, parents: Parents): SceneNode[] {
  const ancestors: SceneNode[] = [];
  for (let node = parents.get(spatial); node; node = parents.get(node)) ancestors.push(node);
  return ancestors;
}

/** The lowest node that has all of the nodes strictly below it, and those of its children that they are in. */
export function treesAround(nodes: SceneNode[], parents: Parents): { host: SceneNode; tops: SceneNode[] } {
  const lines = nodes.map((node) => [node, ...ancestorsOf(node, parents)]);
  const host = required(lines[0].find((candidate) => lines.every((line) => line.indexOf(candidate) > 0)));
  return { host, tops: [...new Set(lines.map((line) => line[line.indexOf(host) - 1]))] };
}
