import { cached, groupBy, required } from '@common/collections';
import {
  decompose,
  identityMatrix,
  identityTransform,
  invert,
  matricesAgree,
  multiply,
  toMatrix,
  type Transform,
} from '@common/math/transform';
import type { Body } from '@common/physics/types';
import type { Material } from '@common/scene/material';
import { jointsOf, parentsIn, subtree } from '@common/scene/tree';
import type { Clip, Geometry, Mesh, Scene, SceneNode, Skin, Spatial, TransformTrack } from '@common/scene/types';
import { listed } from '@common/text';
import type { Warn } from '@main/base/errors';
import { writeKeys } from './keys';
import { writeLight } from './lights';
import { writeMesh } from './meshes';
import { fitsInF3b, writeBody, writeJoint } from './physics';
import { encode, materialId, placedBy, type Data } from './schema';
import { writeProperty } from './values';

/** Gives an asset path as the file is to name it. */
type PathFrom = (path: string) => string;

const HALF_TURN: Transform = { ...identityTransform(), rotation: [0, 1, 0, 0] };

class SceneWriter {
  readonly data: Data = {
    ...{ relations: [], objects: [], materials: [], lights: [], skeletons: [] },
    ...{ meshes: [], properties: [], animations: [], physics: [], speakers: [] },
  };
  readonly losses = new Set<string>();
  private readonly ids = new Map<object, string>();
  private readonly meshIds = new Map<Mesh, Map<Material, string>>();
  private readonly joints: Set<Spatial>;
  /** Bones that do not rest as they were bound. f3b knows no difference, so every clip has to pose them. */
  private readonly posed: Spatial[] = [];

  constructor(
    private readonly scene: Scene,
    private readonly soundPath: PathFrom,
  ) {
    this.joints = jointsOf(scene);
    const { root, clips } = scene;
    const needsRoot = root.body ?? scene.skins.some(({ host }) => host === root);
    for (const top of needsRoot ? [root] : root.children) this.object(top);
    const hasPose = clips.some(({ name }) => name === '_pose');
    [...(this.posed.length && !hasPose ? [{ name: '_pose', tracks: [] }] : []), ...clips].forEach((clip) =>
      this.clip(clip),
    );
    for (const joint of new Set(subtree(root).flatMap(({ body }) => body?.joints ?? []))) {
      if (!fitsInF3b(joint)) this.losses.add("joints' own axes, springs, motors and breaking");
      this.data.physics.push({ joint: writeJoint(joint, this.idOf(joint), (body: Body) => this.idOf(body)) });
    }
  }

  private idOf(thing: object): string {
    return cached(this.ids, thing, () => `id_${this.ids.size}`);
  }

  private relate(from: string | undefined, to: string): void {
    if (from !== undefined) this.data.relations.push({ from, to });
  }

  private object(spatial: Spatial, parent?: string): void {
    const id = this.idOf(spatial);
    const isLamp = spatial.kind === 'node' && spatial.light && !spatial.children.length && !this.isAnimated(spatial);
    const transform = isLamp
      ? decompose(multiply(toMatrix(spatial.transform), toMatrix(HALF_TURN)))
      : spatial.transform;
    this.data.objects.push({ id, name: spatial.name, ...placedBy(transform) });
    this.relate(parent, id);
    if (spatial.body && spatial.collider) {
      if (spatial.collider.shape === 'compound' || spatial.unseen)
        this.losses.add('compound and unseen collision shapes');
      this.data.physics.push({ body: writeBody(spatial.body, spatial.collider.shape, this.idOf(spatial.body)) });
      this.relate(this.idOf(spatial.body), id);
    }
    this.properties(spatial, id);
    if (spatial.kind === 'geometry') this.mesh(spatial, id);
    else this.contents(spatial, id, Boolean(isLamp));
  }

  private isAnimated(spatial: Spatial): boolean {
    return this.scene.clips.some(({ tracks }) => tracks.some(({ target }) => target === spatial));
  }

  private properties({ userData }: Spatial, owner: string): void {
    const items = Object.entries(userData).flatMap(([name, value]) => {
      const item = writeProperty(value);
      if (!item) this.losses.add(`the property "${name}"`);
      return item ? { name, ...item } : [];
    });
    if (!items.length) return;
    this.data.properties.push({ id: `${owner}_properties`, items });
    this.relate(`${owner}_properties`, owner);
  }

  private contents(node: SceneNode, id: string, isTurned: boolean): void {
    const { name, light, speaker, camera } = node;
    if (camera) this.losses.add("cameras' lenses");
    if (light) {
      const holder = isTurned ? id : `${id}_lamp`;
      if (!isTurned) this.data.objects.push({ id: holder, name: `${name}_Light`, ...placedBy(HALF_TURN) });
      if (!isTurned) this.relate(id, holder);
      this.data.lights.push(writeLight(light, `${id}_light`, name));
      this.relate(`${id}_light`, holder);
    }
    if (typeof speaker?.sound === 'string') {
      const { volume, pitch, maxDistance, referenceDistance } = speaker;
      const path = this.soundPath(speaker.sound);
      this.data.speakers.push({
        id: `${id}_speaker`,
        name,
        path,
        volume,
        pitch,
        maxDistance,
        referenceDistance,
        attenuation: 1,
      });
      this.relate(`${id}_speaker`, id);
    }
    const skin = this.scene.skins.find(({ host }) => host === node);
    if (skin) this.skeleton(skin, node);
    for (const child of node.children) if (!this.joints.has(child)) this.object(child, id);
  }

  private mesh({ mesh, material, skin }: Geometry, owner: string): void {
    if (mesh.morphTargets.length) this.losses.add('shape keys');
    const id = cached(
      cached(this.meshIds, mesh, () => new Map<Material, string>()),
      material,
      () => {
        const levels = writeMesh(mesh, `${owner}_mesh`, skin?.joints.map(({ name }) => name) ?? []);
        this.data.meshes.push(...levels);
        for (const from of [materialId(material.name), ...levels.slice(1).map((level) => level.id)])
          this.relate(from, `${owner}_mesh`);
        return `${owner}_mesh`;
      },
    );
    this.relate(id, owner);
  }

  private skeleton(skin: Skin, host: SceneNode): void {
    const { joints, inverseBinds } = skin;
    const parents = parentsIn(host);
    const bones = joints.map((joint, i) => {
      const aboveInverse = inverseBinds[joints.indexOf(required(parents.get(joint)))] as
        (typeof inverseBinds)[0] | undefined;
      const bound = multiply(aboveInverse ?? identityMatrix(), invert(inverseBinds[i]) ?? identityMatrix());
      if (!matricesAgree(bound, toMatrix(joint.transform), 1e-4)) this.posed.push(joint);
      return { id: this.idOf(joint), name: joint.name, ...placedBy(decompose(bound)) };
    });
    const relations = joints.flatMap((joint) => {
      const parent = required(parents.get(joint));
      return parent === host ? [] : { from: this.idOf(parent), to: this.idOf(joint) };
    });
    this.data.skeletons.push({ id: this.idOf(skin), name: host.name, bones, relations });
    this.relate(this.idOf(host), this.idOf(skin));

    for (const joint of joints) {
      const id = `${this.idOf(joint)}_attach`;
      if (joint.children.every((child) => this.joints.has(child)) && !Object.keys(joint.userData).length) continue;
      this.data.objects.push({ id, name: `${joint.name}_attach`, bone: joint.name, ...placedBy(identityTransform()) });
      this.relate(this.idOf(host), id);
      this.properties(joint, id);
      this.contents(joint, id, false);
    }
  }

  private clip({ name, tracks: given }: Clip): void {
    const tracks = given.filter((track) => track.kind === 'transform').filter(({ target }) => this.ids.has(target));
    const resting = this.posed.filter((bone) => !tracks.some(({ target }) => target === bone));
    tracks.push(...resting.map((target): TransformTrack => ({ kind: 'transform', target, times: Float32Array.of(0) })));
    const ownerOf = (target: Spatial): Spatial =>
      this.scene.skins.find(({ joints }) => joints.includes(target as SceneNode))?.host ?? target;
    for (const [owner, own] of groupBy(tracks, ({ target }) => ownerOf(target))) {
      const written = own.map((track) => ({
        keys: writeKeys(track, track.target === owner ? undefined : track.target.name),
      }));
      const milliseconds = Math.max(1, ...written.map(({ keys }) => keys.milliseconds.at(-1) ?? 0));
      const id = `animation_${this.data.animations.length}`;
      this.data.animations.push({ id, name, milliseconds, tracks: written });
      this.relate(id, this.idOf(owner));
    }
  }
}

/** Writes a scene that has been through the passes, all but its materials, whose textures have no names yet. */
export function writeF3b(scene: Scene, soundPath: PathFrom, warn: Warn): Uint8Array {
  const { data, losses } = new SceneWriter(scene, soundPath);
  if (losses.size) warn(`The .f3b lacks what that format cannot hold, and the .j3o has: ${listed(losses, 8)}.`);
  return encode(data);
}
