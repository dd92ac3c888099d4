import type * as gltf from '@gltf-transform/core';
import type { InstancedMesh } from '@gltf-transform/extensions';
import { required } from '@common/collections';
import { copyTransform, identityMatrix, identityTransform, type Transform } from '@common/math/transform';
import { createGeometry, createNode } from '@common/scene/tree';
import type { Geometry, SceneNode, Skin, Spatial } from '@common/scene/types';
import { InputError, type Warn } from '@main/base/errors';
import { markOrthographic } from '../shared/objects';
import { optionalFloats } from './accessors';
import { objectNotes } from './blenderNotes';
import { mergeUserData, toUserData } from './extras';
import { lightOf, readCamera, readLight } from './optics';
import type { Part, PartLibrary } from './parts';

export interface Hierarchy {
  root: SceneNode;
  skins: Skin[];
  /** What each glTF node became, and the geometries of its own mesh. */
  objects: Map<gltf.Node, { spatial: Spatial; geometries: Geometry[] }>;
}

export interface FileContext {
  document: gltf.Document;
  library: PartLibrary;
  lightUnit: number;
  warn: Warn;
}

function topOf(node: gltf.Node): gltf.Node {
  const parent = node.getParentNode();
  return parent ? topOf(parent) : node;
}

function instanceTransforms(instancing: InstancedMesh): Transform[] {
  const column = (semantic: string) => optionalFloats(instancing.getAttribute(semantic));
  const columns = { translation: column('TRANSLATION'), rotation: column('ROTATION'), scale: column('SCALE') };
  return Array.from({ length: instancing.listAttributes().at(0)?.getCount() ?? 0 }, (_, index) => {
    const transform = identityTransform();
    for (const part of ['translation', 'rotation', 'scale'] as const) {
      const values = transform[part];
      values.forEach((fallback, i) => (values[i] = columns[part]?.[index * values.length + i] ?? fallback));
    }
    return transform;
  });
}

/** Builds the tree of one scene. */
export class HierarchyReader {
  private readonly objects: Hierarchy['objects'] = new Map();
  private readonly indices: Map<gltf.Node, number>;
  private readonly joints: Set<gltf.Node>;

  constructor(private readonly file: FileContext) {
    const top = file.document.getRoot();
    this.indices = new Map(top.listNodes().map((node, index) => [node, index]));
    this.joints = new Set(top.listSkins().flatMap((skin) => skin.listJoints()));
  }

  read(name: string, tops: gltf.Node[]): Hierarchy {
    const children = tops.map((node) => this.object(node));
    const root = createNode(name, children);
    // Bones may stand outside the scene and still move its meshes.
    for (const node of this.objects.keys()) {
      for (const joint of node.getSkin()?.listJoints() ?? []) {
        if (!this.objects.has(joint)) root.children.push(this.object(topOf(joint)));
      }
    }

    const skins = new Map<gltf.Skin, Skin>();
    for (const skin of this.file.document.getRoot().listSkins()) {
      const joints = skin.listJoints();
      if (joints.length && joints.every((joint) => this.objects.has(joint))) skins.set(skin, this.skin(skin));
    }
    for (const [node, { geometries }] of this.objects) {
      const skin = node.getSkin();
      for (const geometry of geometries) geometry.skin = skin && geometry.mesh.influences ? skins.get(skin) : undefined;
    }
    return { root, skins: [...skins.values()], objects: this.objects };
  }

  private skin(skin: gltf.Skin): Skin {
    const joints = skin.listJoints().map((joint) => required(this.objects.get(joint)).spatial as SceneNode);
    const matrices = optionalFloats(skin.getInverseBindMatrices());
    if (matrices && (matrices.length < joints.length * 16 || !matrices.every(Number.isFinite))) {
      throw new InputError(`The skin with the bone "${joints[0].name}" has missing or broken bind matrices.`);
    }
    const inverseBinds = joints.map((_, i) => [...(matrices?.subarray(i * 16, i * 16 + 16) ?? identityMatrix())]);
    return { joints, inverseBinds };
  }

  private object(node: gltf.Node): Spatial {
    const mesh = node.getMesh();
    const name = node.getName() || mesh?.getName() || `node_${this.indices.get(node)}`;
    const geometries: Geometry[] = [];
    const geometry = (geometryName: string, part: Part): Geometry => {
      const weights = node.getWeights().length ? node.getWeights() : mesh?.getWeights();
      const made = {
        ...createGeometry(geometryName, part.mesh, part.material),
        variants: part.variants,
        morphWeights: weights,
      };
      geometries.push(made);
      return made;
    };
    const parts = mesh ? this.file.library.partsOf(mesh, name) : [];
    const shape = (shapeName: string, mayBeGeometry: boolean): Spatial => {
      if (parts.length === 1 && mayBeGeometry) return geometry(shapeName, parts[0]);
      const children = parts.map((part) => geometry(`${shapeName}_${part.materialName}`, part));
      for (const child of children) child.derivedName = true;
      return createNode(shapeName, children);
    };

    const instancing = node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing');
    const isAlone = !node.listChildren().length && !this.joints.has(node) && !lightOf(node);
    const instances = instancing && instanceTransforms(instancing);
    const spatial = instances
      ? createNode(
          name,
          instances.map((transform, i) => Object.assign(shape(`${name}_${i}`, true), { transform, derivedName: true })),
        )
      : shape(name, isAlone && !node.getCamera());
    spatial.derivedName = !node.getName();
    spatial.transform = copyTransform({
      translation: node.getTranslation(),
      rotation: node.getRotation(),
      scale: node.getScale(),
    });
    const { extras, isStatic, ...notes } = objectNotes(node.getExtras(), name, this.file.warn);
    Object.assign(spatial, notes);
    if (notes.isHidden) for (const each of geometries) each.isHidden = true;
    if (isStatic) for (const each of geometries) each.isStatic = true;
    spatial.userData = mergeUserData(toUserData(extras), toUserData(mesh?.getExtras() ?? {}));
    this.objects.set(node, { spatial, geometries });
    if (spatial.kind === 'node') {
      this.addOptics(spatial, node, isAlone && !mesh);
      if (isStatic && spatial.light) spatial.light.isBaked = true;
      for (const child of node.listChildren()) spatial.children.push(this.object(child));
    }
    return spatial;
  }

  private addOptics(spatial: SceneNode, node: gltf.Node, isOnlyCamera: boolean): void {
    const [light, camera] = [lightOf(node), node.getCamera()];
    if (light && !spatial.isHidden) spatial.light = readLight(light, this.file.lightUnit);
    if (!camera) return;
    // The engine's cameras look the other way, so one gets a node of its own unless nothing else would turn with it.
    const holder = isOnlyCamera ? spatial : { ...createNode(`${spatial.name}_Camera`), derivedName: true };
    if (holder !== spatial) spatial.children.push(holder);
    holder.camera = readCamera(camera);
    holder.transform.rotation = turnAround(holder.transform.rotation);
    if (camera.getType() === 'orthographic') markOrthographic(holder, this.file.warn);
  }
}

/** The rotation followed by a half turn about its own Y axis. */
export function turnAround([x, y, z, w]: Transform['rotation']): Transform['rotation'] {
  return [-z, w, x, -y];
}
