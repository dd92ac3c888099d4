import { cached } from '@common/collections';
import {
  decompose,
  identityMatrix,
  invert,
  matricesAgree,
  multiply,
  toMatrix,
  type Matrix,
} from '@common/math/transform';
import { childrenOf, createNode } from '@common/scene/tree';
import type { Geometry, Scene, SceneNode, Spatial, UserData, UserValue } from '@common/scene/types';
import { InputError } from '@main/base/errors';
import { transformMesh } from '@main/meshes/transform';
import type { ReadContext } from '../reader';
import { keepAsBones } from '../shared/bones';
import { ClassicMaterials, DEFAULT_MATERIAL } from '../shared/classicMaterial';
import { checkDepth, objectOf, type Part } from '../shared/objects';
import type { FbxDocument, FbxObject, Property } from './document';
import { readGeometry, weightsAt, type FbxMesh, type ShapeChannel } from './geometry';
import { FbxMaterials } from './material';
import { addCamera, addLight, type Units } from './optics';
import { asText, childOf } from './records';
import { atRest, geometricMatrix, localTransform } from './transform';

/** What a model became. */
export interface Placed {
  model: FbxObject;
  parent: FbxObject;
  spatial: Spatial;
  geometries: Geometry[];
  channels: ShapeChannel[];
  bones: FbxMesh['bones'];
}

function userValueOf({ type, values }: Property): UserValue {
  const float = (value: unknown): UserValue => ({ type: 'float', value: Number(value) });
  if (/^bool/i.test(type)) return { type: 'boolean', value: Boolean(values[0]) };
  if (/^(int|enum|short)/i.test(type)) return { type: 'int', value: Number(values[0]) | 0 };
  if (typeof values[0] !== 'number') return { type: 'string', value: asText(values[0]) };
  // A number may be followed by its slider's range.
  return /^(vector|color)/i.test(type) ? { type: 'list', value: values.map(float) } : float(values[0]);
}

function userDataOf({ properties }: FbxObject): UserData {
  const custom = [...properties].filter(([, { isCustom }]) => isCustom);
  return Object.fromEntries(custom.map(([name, property]) => [name, userValueOf(property)]));
}

export class HierarchyReader {
  readonly placed = new Map<FbxObject, Placed>();
  private readonly meshes = new Map<FbxObject, FbxMesh>();
  private readonly materials: ClassicMaterials;
  private readonly classics: FbxMaterials;
  private readonly usedAsBones: Set<FbxObject>;

  constructor(
    private readonly document: FbxDocument,
    private readonly units: Units,
    private readonly context: ReadContext,
  ) {
    this.materials = new ClassicMaterials(context);
    this.classics = new FbxMaterials(document, context);
    const clusters = document.objects.filter(({ subtype }) => subtype === 'Cluster');
    this.usedAsBones = new Set(clusters.flatMap((cluster) => cluster.connected('Model')));
  }

  read(): Scene {
    const root = createNode(this.context.name);
    this.addChildren(root, this.document.root, 0);
    const scene: Scene = { root, skins: [], clips: [] };
    for (const { geometries, bones, model } of this.placed.values()) {
      if (!bones.length) continue;
      const joints = bones
        .map((bone) => this.placed.get(bone.model)?.spatial)
        .filter((joint) => joint?.kind === 'node');
      if (joints.length < bones.length)
        throw new InputError(`"${model.name}" is bound to a bone that is not in the scene.`);
      const skin = { joints, inverseBinds: bones.map(({ inverseBind }) => inverseBind) };
      scene.skins.push(skin);
      for (const geometry of geometries) geometry.skin = skin;
    }
    if (this.document.isFromBlender) this.restAsBound(root);
    const limbs = [...this.placed.values()].filter(({ model }) => model.subtype.startsWith('Limb'));
    keepAsBones(scene, new Set(limbs.map(({ spatial }) => spatial)));
    return scene;
  }

  /** Blender writes the pose of the moment, where its glTF has the rest pose, which is the one that was bound. */
  private restAsBound(root: SceneNode): void {
    const bones = [...this.placed.values()].flatMap((placed) => placed.bones);
    const bound = new Map(bones.map((bone) => [this.placed.get(bone.model)?.spatial, bone.bound]));
    const visit = (spatial: Spatial, above: Matrix): void => {
      const [world, undo] = [bound.get(spatial), invert(above)];
      if (world && undo) spatial.transform = decompose(multiply(undo, world));
      for (const child of childrenOf(spatial)) visit(child, multiply(above, toMatrix(spatial.transform)));
    };
    visit(root, identityMatrix());
  }

  private addChildren(node: SceneNode, parent: FbxObject, depth: number): void {
    checkDepth(depth);
    for (const model of parent.connected('Model')) {
      if (this.placed.has(model))
        throw new InputError(`The object "${model.name}" has two parents, or is its own child.`);
      const placed = this.place(model, parent);
      this.placed.set(model, placed);
      node.children.push(placed.spatial);
      if (placed.spatial.kind === 'node') this.addChildren(placed.spatial, model, depth + 1);
    }
  }

  private place(model: FbxObject, parent: FbxObject): Placed {
    const { warn } = this.context;
    const { parts, channels = [], bones = [] } = this.shapeOf(model);
    const isAlone = !model.connected('Model').length && !this.usedAsBones.has(model);
    const { spatial, geometries } = objectOf(model.name || 'node', parts, isAlone);
    spatial.transform = localTransform(model, parent, atRest);
    spatial.userData = userDataOf(model);
    const resting = channels.flatMap((channel) => weightsAt(channel, channel.resting));
    for (const geometry of geometries) geometry.morphWeights = resting;

    const attribute = model.connected('NodeAttribute').at(0) ?? model;
    if (spatial.kind === 'node' && model.subtype === 'Light') addLight(spatial, attribute, this.units, warn);
    if (spatial.kind === 'node' && model.subtype === 'Camera') addCamera(spatial, attribute, this.units, warn);
    if (/Nurb|Patch|Line/.test(model.subtype))
      warn(`"${model.name}" is a curve or NURBS surface, and is left out. Turn it into a mesh.`);
    return { model, parent, spatial, geometries, channels, bones };
  }

  private shapeOf(model: FbxObject): { parts: Part[] } & Partial<Pick<FbxMesh, 'channels' | 'bones'>> {
    const geometry = childOf(model.record, 'Vertices') ? model : model.connected('Geometry', 'Mesh').at(0);
    if (!geometry) return { parts: [] };
    const { parts, uvNames, bones, channels } = cached(this.meshes, geometry, () =>
      readGeometry(geometry, geometry.name || model.name),
    );
    const offset = geometricMatrix(model);
    const [slots, textures] = [model.connected('Material'), model.connected('Texture')];
    return {
      channels,
      bones,
      parts: parts.map(({ mesh, slot }) => {
        const source = slot >= 0 ? slots.at(slot) : undefined;
        const classic = source ? this.classics.classicOf(source, uvNames, textures.at(slot)) : DEFAULT_MATERIAL;
        return {
          mesh: matricesAgree(offset, identityMatrix()) ? mesh : transformMesh(mesh, offset),
          material: this.materials.for(classic, mesh),
          materialName: classic.name,
        };
      }),
    };
  }
}
