import { posix } from 'node:path';
import { Pose } from '@common/animation/pose';
import { cached, groupBy, required } from '@common/collections';
import { identityMatrix, invert, multiply, toMatrix, decompose, identityTransform } from '@common/math/transform';
import type { Material, SourceImage } from '@common/scene/material';
import { ancestorsOf, childrenOf, createNode, parentsIn } from '@common/scene/tree';
import type { Geometry, Mesh, SceneNode, Skin, Spatial } from '@common/scene/types';
import { layoutOf, stackLevels } from '@main/meshes/merge';
import type { ReadContext } from '../reader';
import { findImage } from '../shared/findImage';
import { readNearby } from '../shared/nearby';
import { addHolder, checkDepth, objectOf, type Part } from '../shared/objects';
import { speakerOf } from '../shared/speakers';
import type { Moves } from './keys';
import { readLight } from './lights';
import { plainMaterial, readMaterial } from './materials';
import { readMesh } from './meshes';
import { readCollider } from './physics';
import { transformOf, type Data, type F3bObject, type Skeleton } from './schema';
import { readProperties } from './values';

const HALF_TURN = toMatrix({ ...identityTransform(), rotation: [0, 1, 0, 0] });
/** A path counts from the file or from the game's assets root, which is some folders up. */
const FOLDERS_UP = ['', '../', '../../', '../../../'];

interface Rig {
  bones: SceneNode[];
  lengths: number[];
}

/** What the objects of one or more files add up to, beside their tree. */
export interface Collected {
  moves: Moves[];
  nlaIndices: Map<string, number>;
  skinned: { geometry: Geometry; boneNames: string[] }[];
  rigs: Map<Spatial, Rig>;
}

function byId<Item extends { id?: string }>(items: Item[]): Map<string | undefined, Item> {
  return new Map(items.map((item) => [item.id, item]));
}

/** Builds the objects of one f3b file. */
export class ObjectReader {
  /** By the id of the body. */
  readonly bodies = new Map<string | undefined, Spatial>();
  private readonly sources = new Map<string | undefined, string[]>();
  private readonly targets = new Map<string | undefined, Data['relations']>();
  private readonly items;
  private readonly meshes = new Map<string | undefined, Mesh>();
  private readonly materials = new Map<string | undefined, Material>();
  private readonly images = new Map<string, SourceImage>();

  constructor(
    data: Data,
    private readonly folder: string,
    private readonly collected: Collected,
    private readonly context: ReadContext,
    private readonly linkedObjects: (collection: string, depth: number) => Spatial[],
  ) {
    for (const [to, relations] of groupBy(data.relations, (relation) => relation.to))
      this.sources.set(to, [...new Set(relations.map(({ from = '' }) => from))]);
    this.targets = groupBy(data.relations, ({ from }) => from);
    this.items = {
      ...{
        objects: byId(data.objects),
        meshes: byId(data.meshes),
        materials: byId(data.materials),
        lights: byId(data.lights),
      },
      ...{ skeletons: byId(data.skeletons), properties: byId(data.properties), animations: byId(data.animations) },
      ...{ speakers: byId(data.speakers), bodies: byId(data.physics.flatMap(({ body }) => body ?? [])) },
    };
  }

  /** Those with these ids, or else all that have no parent. */
  read(depth: number, ids?: string[]): Spatial[] {
    const { objects } = this.items;
    const isTop = ({ id = '' }: F3bObject): boolean => ids?.includes(id) ?? !this.on(id, objects).length;
    return [...objects.values()].filter(isTop).map((object) => this.object(object, depth));
  }

  private on<Item>(id: string | undefined, items: Map<string | undefined, Item>): Item[] {
    return (this.sources.get(id) ?? []).flatMap((source) => items.get(source) ?? []);
  }

  private below<Item>(id: string | undefined, items: Map<string | undefined, Item>): Item[] {
    return [...new Set(this.targets.get(id)?.flatMap(({ to }) => items.get(to) ?? []))];
  }

  private pathsOf(path = ''): string[] {
    return FOLDERS_UP.map((up) => posix.join(this.folder, up, path));
  }

  private partsOf({ id }: F3bObject): (Part & { boneNames: string[] })[] {
    const { meshes, materials } = this.items;
    const imageAt = (path: string): SourceImage =>
      cached(this.images, path, () => findImage(this.pathsOf(path), this.context));
    return this.on(id, meshes).map((source) => {
      const mesh = cached(this.meshes, source.id, () => {
        const levels = [source, ...this.on(source.id, meshes).sort((a, b) => (a.level ?? 0) - (b.level ?? 0))].map(
          readMesh,
        );
        if (levels.every((level) => layoutOf(level) === layoutOf(levels[0])))
          return levels.length > 1 ? stackLevels(levels) : levels[0];
        this.context.warn(
          `The coarser levels of the mesh "${levels[0].name}" have other UV maps or colours, and are left out.`,
        );
        return levels[0];
      });
      const given = this.on(source.id, materials).at(0);
      const material = cached(this.materials, given?.id, () =>
        given ? readMaterial(given, imageAt, this.context) : plainMaterial('Default'),
      );
      return { mesh, material, materialName: material.name, boneNames: source.skin?.boneNames ?? [] };
    });
  }

  private object(source: F3bObject, depth: number): Spatial {
    checkDepth(depth);
    const { id, name = 'node' } = source;
    const { items } = this;
    const [children, parts] = [this.below(id, items.objects), this.partsOf(source)];
    const skeleton = [...this.below(id, items.skeletons), ...this.on(id, items.skeletons)].at(0);
    const links = this.targets.get(id)?.filter(({ isExternal }) => isExternal) ?? [];
    const holdings = [skeleton, ...children, ...links, ...this.on(id, items.lights), ...this.on(id, items.speakers)];
    const { spatial, geometries } = objectOf(name, parts, !holdings.some(Boolean));
    geometries.forEach((geometry, i) => {
      if (geometry.mesh.influences) this.collected.skinned.push({ geometry, boneNames: parts[i].boneNames });
    });
    this.addProperties(spatial, source);
    const rig = spatial.kind === 'node' && skeleton ? this.addBones(spatial, skeleton) : undefined;
    this.collectMoves(spatial, source, rig);
    if (spatial.kind === 'geometry') return spatial;

    this.addLight(spatial, source);
    this.addSpeaker(spatial, source);
    for (const child of children) this.addChild(spatial, rig, child, depth);
    for (const { to = '' } of links) spatial.children.push(...this.linkedObjects(to, depth + 1));
    return spatial;
  }

  private addProperties(spatial: Spatial, source: F3bObject): void {
    spatial.transform = transformOf(source);
    spatial.userData = readProperties(this.on(source.id, this.items.properties).flatMap((list) => list.items));
    if (source.isHoldout) spatial.userData.holdout = { type: 'boolean', value: true };
    for (const body of this.on(source.id, this.items.bodies)) {
      spatial.collider = readCollider(body, spatial.name, this.context.warn);
      this.bodies.set(body.id, spatial);
    }
  }

  private collectMoves(spatial: Spatial, { id }: F3bObject, rig: Rig | undefined): void {
    const { nlaIndices, moves } = this.collected;
    for (const { name: clip = 'anim', nlaIndex, tracks } of this.on(id, this.items.animations)) {
      if (nlaIndex !== undefined) nlaIndices.set(clip, Math.max(nlaIndex, nlaIndices.get(clip) ?? 0));
      for (const keys of tracks.flatMap((track) => track.keys ?? [])) {
        const target = keys.bone === undefined ? spatial : rig?.bones.find(({ name }) => name === keys.bone);
        if (target) moves.push({ clip, target, keys });
      }
    }
  }

  /** An f3b light shines the opposite way to ours. A node that holds or does more gets a turned child for it. */
  private addLight(node: SceneNode, { id }: F3bObject): void {
    const light = this.on(id, this.items.lights).at(0);
    if (!light) return;
    const others = [...node.children, ...this.below(id, this.items.objects), ...this.on(id, this.items.animations)];
    const isAlone = !others.length && !node.collider;
    if (isAlone) node.transform = decompose(multiply(toMatrix(node.transform), HALF_TURN));
    (isAlone ? node : addHolder(node, 'Light', [0, 1, 0, 0])).light = readLight(light);
  }

  private addSpeaker(node: SceneNode, { id }: F3bObject): void {
    const speaker = this.on(id, this.items.speakers).at(0);
    if (!speaker) return;
    const bytes = readNearby(this.pathsOf(speaker.path), this.context)?.bytes;
    node.speaker = speakerOf(
      node.name,
      { name: posix.basename(speaker.path ?? ''), bytes },
      speaker,
      this.context.warn,
    );
  }

  /** The exporter puts a node between a bone and what hangs on it, which only tells where that is. */
  private addChild(parent: SceneNode, rig: Rig | undefined, source: F3bObject, depth: number): void {
    const child = this.object(source, depth + 1);
    const index = rig?.bones.findIndex(({ name }) => name === source.bone) ?? -1;
    if (!rig || index < 0) return void parent.children.push(child);
    for (const held of childrenOf(child)) {
      if (source.isAtTail) this.shiftAlongBone(held, rig.lengths[index]);
      rig.bones[index].children.push(held);
    }
    Object.assign(rig.bones[index].userData, child.userData);
    if (child.kind === 'geometry') rig.bones[index].children.push(child);
  }

  private shiftAlongBone(spatial: Spatial, length: number): void {
    spatial.transform.translation[2] -= length;
    for (const moves of this.collected.moves.filter(({ target }) => target === spatial))
      moves.keys = { ...moves.keys, tz: moves.keys.tz.map((z) => z - length) };
  }

  private addBones(host: SceneNode, skeleton: Skeleton): Rig {
    const bones = skeleton.bones.map((bone) => ({ ...createNode(bone.name ?? 'bone'), transform: transformOf(bone) }));
    const boneOf = new Map(skeleton.bones.map(({ id }, i) => [id, bones[i]]));
    const parentOf = new Map(skeleton.relations.map(({ from, to }) => [boneOf.get(to), boneOf.get(from)]));
    for (const bone of bones) {
      for (let above = parentOf.get(bone), depth = 0; above; above = parentOf.get(above)) checkDepth(++depth);
      (parentOf.get(bone) ?? host).children.push(bone);
    }
    const rig = { bones, lengths: skeleton.bones.map(({ length = 0 }) => length) };
    if (bones.length) this.collected.rigs.set(host, rig);
    return rig;
  }
}

/** A mesh belongs to the nearest skeleton above it, which is at rest in the pose that it was bound in. */
export function bindSkins(root: SceneNode, { skinned, rigs }: Collected): Skin[] {
  const [rest, parents] = [new Pose(root), parentsIn(root)];
  const skinOf = (joints: SceneNode[], user: Spatial): Skin => ({
    joints,
    inverseBinds: joints.map((joint) => multiply(invert(rest.world(joint)) ?? identityMatrix(), rest.world(user))),
  });
  const used = skinned.flatMap(({ geometry, boneNames }) => {
    const { bones } =
      ancestorsOf(geometry, parents)
        .map((node) => rigs.get(node))
        .find(Boolean) ??
      [...rigs.values()].at(0) ??
      {};
    if (!bones) return [];
    const joints = boneNames.map((name) => bones.find((bone) => bone.name === name));
    return (geometry.skin = skinOf(joints.length && joints.every(Boolean) ? joints.map(required) : bones, geometry));
  });
  return [...used, ...[...rigs].map(([host, { bones }]) => skinOf(bones, host))];
}
