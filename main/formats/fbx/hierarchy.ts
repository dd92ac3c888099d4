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
import { checkDepth, hide, objectOf, type Part } from '../shared/objects';
import type { FbxDocument, FbxObject, Property } from './document';
import { readGeometry, weightsAt, type FbxMesh, type ShapeChannel } from './geometry';
import { holderTransform, inheritsAsMatrix, needsScaleHolder, nodeTransform, type Lineage } from './inheritance';
import { FbxMaterials } from './material';
import type { Motion } from './motion';
import { addCamera, addLight, type Units } from './optics';
import { asText, childOf } from './records';
import { atRest, geometricMatrix } from './transform';
import { hiddenModels } from './visibility';

/** What a model became. */
export interface Placed extends Lineage {
  spatial: Spatial;
  /** It has the model's scale and all that follows that scale, where the model's own node cannot. */
  scaleHolder?: SceneNode;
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

function addScaleHolder(node: SceneNode, lineage: Lineage): SceneNode {
  const holder = { ...createNode(`${node.name}_scale`, node.children), derivedName: true };
  holder.transform = holderTransform(lineage, atRest);
  node.children = [holder];
  return holder;
}

export class HierarchyReader {
  readonly placed = new Map<FbxObject, Placed>();
  private readonly meshes = new Map<FbxObject, FbxMesh>();
  private readonly materials: ClassicMaterials;
  private readonly classics: FbxMaterials;
  private readonly usedAsBones: Set<FbxObject>;
  private readonly hidden: Set<FbxObject>;

  constructor(
    private readonly document: FbxDocument,
    private readonly units: Units,
    private readonly motions: Motion[],
    private readonly context: ReadContext,
  ) {
    this.materials = new ClassicMaterials(context);
    this.classics = new FbxMaterials(document, context);
    const clusters = document.objects.filter(({ subtype }) => subtype === 'Cluster');
    this.usedAsBones = new Set(clusters.flatMap((cluster) => cluster.connected('Model')));
    this.hidden = hiddenModels(document);
  }

  read(): Scene {
    const root = createNode(this.context.name);
    this.addChildren(root, undefined, 0);
    const scene: Scene = { root, skins: [], clips: [] };
    for (const { geometries, bones, model } of this.placed.values()) {
      if (!bones.length) continue;
      const joints = bones.map((bone) => this.jointOf(bone.model)).filter((joint) => joint?.kind === 'node');
      if (joints.length < bones.length)
        throw new InputError(`"${model.name}" is bound to a bone that is not in the scene.`);
      const skin = { joints, inverseBinds: bones.map(({ inverseBind }) => inverseBind) };
      scene.skins.push(skin);
      for (const geometry of geometries) geometry.skin = skin;
    }
    if (this.document.isFromBlender) this.restAsBound(root);
    const limbs = [...this.placed.values()].filter(({ model }) => model.subtype.startsWith('Limb'));
    keepAsBones(scene, new Set(limbs.flatMap(({ spatial, scaleHolder }) => [spatial, scaleHolder ?? spatial])));
    return scene;
  }

  private jointOf(model: FbxObject): Spatial | undefined {
    const placed = this.placed.get(model);
    return placed?.scaleHolder ?? placed?.spatial;
  }

  /** Blender writes the pose of the moment, where its glTF has the rest pose, which is the one that was bound. */
  private restAsBound(root: SceneNode): void {
    const bones = [...this.placed.values()].flatMap((placed) => placed.bones);
    const bound = new Map(bones.map((bone) => [this.jointOf(bone.model), bone.bound]));
    const visit = (spatial: Spatial, above: Matrix): void => {
      const [world, undo] = [bound.get(spatial), invert(above)];
      if (world && undo) spatial.transform = decompose(multiply(undo, world));
      for (const child of childrenOf(spatial)) visit(child, multiply(above, toMatrix(spatial.transform)));
    };
    visit(root, identityMatrix());
  }

  private addChildren(node: SceneNode, parent: Placed | undefined, depth: number): void {
    checkDepth(depth);
    for (const model of (parent?.model ?? this.document.root).connected('Model')) {
      if (this.placed.has(model)) {
        for (let above: Lineage | undefined = parent; above; above = above.parent)
          if (above.model === model) throw new InputError(`The object "${model.name}" is its own child.`);
        this.context.warn(
          `The file places "${model.name}" twice, and only the first counts. Make the other a copy with a name of its own.`,
        );
        continue;
      }
      const placed = this.place(model, parent);
      this.placed.set(model, placed);
      (parent?.scaleHolder && inheritsAsMatrix(model) ? parent.scaleHolder : node).children.push(placed.spatial);
      if (placed.spatial.kind === 'node') this.addChildren(placed.spatial, placed, depth + 1);
    }
  }

  private place(model: FbxObject, parent: Placed | undefined): Placed {
    const { warn } = this.context;
    const { parts, channels = [], bones = [] } = this.shapeOf(model);
    const isAlone = !model.connected('Model').length && !this.usedAsBones.has(model);
    const { spatial, geometries } = objectOf(model.name || 'node', parts, isAlone);
    const lineage = { model, parent, hasScaleHolder: needsScaleHolder({ model, parent }, this.motions) };
    spatial.transform = nodeTransform(lineage, atRest);
    const scaleHolder =
      spatial.kind === 'node' && lineage.hasScaleHolder ? addScaleHolder(spatial, lineage) : undefined;
    const isBone = model.subtype.startsWith('Limb') || this.usedAsBones.has(model);
    if (this.hidden.has(model)) hide(isBone ? geometries : [spatial, ...geometries]);
    if (spatial.kind === 'node' && model.subtype === 'LodGroup') spatial.holdsLevels = true;
    spatial.userData = userDataOf(model);
    const resting = channels.flatMap((channel) => weightsAt(channel, channel.resting));
    for (const geometry of geometries) geometry.morphWeights = resting;

    const attribute = model.connected('NodeAttribute').at(0) ?? model;
    if (spatial.kind === 'node' && model.subtype === 'Light' && !spatial.isHidden)
      addLight(spatial, attribute, this.units, warn);
    if (spatial.kind === 'node' && model.subtype === 'Camera') addCamera(spatial, attribute, this.units, warn);
    if (/Nurb|Patch|Line/.test(model.subtype))
      warn(`"${model.name}" is a curve or NURBS surface, and is left out. Turn it into a mesh.`);
    return { ...lineage, spatial, scaleHolder, geometries, channels, bones };
  }

  private shapeOf(model: FbxObject): { parts: Part[] } & Partial<Pick<FbxMesh, 'channels' | 'bones'>> {
    const geometry = childOf(model.record, 'Vertices') ? model : model.connected('Geometry', 'Mesh').at(0);
    if (!geometry) return { parts: [] };
    const { parts, uvNames, bones, channels } = cached(this.meshes, geometry, () =>
      readGeometry(geometry, geometry.name || model.name, this.document.isFromBlender),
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
