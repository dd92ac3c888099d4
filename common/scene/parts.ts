import { groupBy } from '../collections';
import { createNode, subtree } from './tree';
import type { Clip, Scene, SceneNode, Spatial } from './types';

export function partsOf({ root }: Scene): SceneNode[] {
  return root.children.filter((child): child is SceneNode => child.kind === 'node' && Boolean(child.isPart));
}

/** What goes into the file of which `top` is the root: a part's tree, or all that is in no part. */
export function membersOf(top: SceneNode): Spatial[] {
  return [top, ...top.children.flatMap((child) => (child.isPart ? [] : subtree(child)))];
}

/** The clips of that file. One that moves nothing anywhere stays with the root. */
export function clipsOf(scene: Scene, top: SceneNode): Clip[] {
  const members = new Set(membersOf(top));
  return scene.clips.flatMap((clip) => {
    const tracks = clip.tracks.filter(({ target }) => members.has(target));
    return tracks.length || (!clip.tracks.length && top === scene.root) ? [{ ...clip, tracks }] : [];
  });
}

/** Takes the scene apart, and leaves links to `paths` in its place. */
export function separateParts(scene: Scene, paths: string[]): { parts: Scene[]; whole: Scene } {
  const sceneOf = (top: SceneNode): Scene => {
    const members = new Set<Spatial | undefined>(membersOf(top));
    return { root: top, skins: scene.skins.filter(({ host }) => members.has(host)), clips: clipsOf(scene, top) };
  };
  const [whole, ...parts] = [scene.root, ...partsOf(scene)].map(sceneOf);
  const links = parts.map(({ root }, i) => {
    const link = { ...createNode(root.name), link: paths[i] };
    [link.transform, root.transform] = [root.transform, link.transform];
    return link;
  });
  scene.root.children = [...links, ...scene.root.children.filter((child) => !child.isPart)];
  return { parts, whole };
}

/** The reverse: one scene, with each linked model as a part. */
export function joinParts({ root, skins, clips }: Scene, load: (path: string) => Scene): Scene {
  const parts: Scene[] = [];
  root.children = root.children.map((child) => {
    if (child.kind !== 'node' || child.link === undefined) return child;
    const part = load(child.link);
    parts.push(part);
    return Object.assign(part.root, { transform: child.transform, isPart: true });
  });
  const byName = groupBy([...clips, ...parts.flatMap((part) => part.clips)], ({ name }) => name);
  return {
    root,
    skins: [...skins, ...parts.flatMap((part) => part.skins)],
    clips: [...byName].map(([name, pieces]) => ({ name, tracks: pieces.flatMap(({ tracks }) => tracks) })),
  };
}
