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

/** Clips of one name are one clip. */
export function mergeClips(pieces: Clip[]): Clip[] {
  return [...groupBy(pieces, ({ name }) => name)].map(([name, alike]) => ({
    name,
    tracks: alike.flatMap(({ tracks }) => tracks),
  }));
}

/** The reverse: one scene, with each linked model in the place of its link. Those directly below the root are parts. */
export function joinParts({ root, skins, clips }: Scene, load: (path: string) => Scene | undefined): Scene {
  const parts: Scene[] = [];
  for (const node of subtree(root).filter((spatial) => spatial.kind === 'node')) {
    node.children = node.children.map((child) => {
      const part = child.kind === 'node' && child.link !== undefined ? load(child.link) : undefined;
      if (!part) return child;
      parts.push(part);
      return Object.assign(part.root, { transform: child.transform, isPart: node === root });
    });
  }
  return {
    root,
    skins: [...skins, ...parts.flatMap((part) => part.skins)],
    clips: mergeClips([...clips, ...parts.flatMap((part) => part.clips)]),
  };
}
