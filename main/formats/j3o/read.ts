import { cached, required } from '@common/collections';
import { ownDrawing } from '@common/scene/drawing';
import type { Material } from '@common/scene/material';
import { mergeClips } from '@common/scene/parts';
import { createGeometry, createNode, geometriesOf, subtree } from '@common/scene/tree';
import type { Geometry, Mesh, Scene, SceneNode, Skin, Spatial } from '@common/scene/types';
import * as jme from './classes';
import { loadClips } from './clips';
import { decodeJ3o } from './container';
import { loadMaterial, type ImageNamer } from './embeddedMaterials';
import { loadProbe, loadSky } from './environment';
import { controlOf, isGeometry, isSpatial, savedChildrenOf, savedSubtree } from './graph';
import { standInFor } from './loneObjects';
import { AnimControl, attachmentsOf, loadAnimations, loadSkeleton, SkeletonControl } from './oldAnimation';
import { loadMatrix, loadTransform } from './math';
import { loadMesh } from './mesh';
import { loadCamera, loadLight } from './optics';
import { loadBodies } from './physics/bodies';
import { isA, valuesOf, type Savable } from './savable';
import { loadSpeaker } from './speakers';
import { loadUserData } from './userData';

/** `materialAt` is asked once for each `.j3m` path. Where it has none, the material inside the j3o counts. */
export function readJ3o(bytes: Uint8Array, materialAt: MaterialSource, nameImage?: ImageNamer): Scene {
  const saved = decodeJ3o(bytes);
  return isSpatial(saved)
    ? new SceneLoader(materialAt, nameImage).load(saved)
    : { root: standInFor(saved), skins: [], clips: [] };
}

type MaterialSource = (path: string, hasOwn: boolean) => Material | undefined;

class SceneLoader {
  private readonly loaded = new Map<Savable | undefined, Spatial>();
  private readonly meshes = new Map<Savable | undefined, Mesh>();
  private readonly materials = new Map<string, Material | undefined>();
  private readonly filled = new Set<Savable>();
  private readonly skins: Skin[] = [];

  private readonly embedded = new Map<Savable | undefined, Material>();

  constructor(
    private readonly materialAt: MaterialSource,
    private readonly nameImage?: ImageNamer,
  ) {}

  load(saved: Savable): Scene {
    const spatials = savedSubtree(saved);
    const top = this.spatial(saved);
    loadBodies(this.loaded);
    const root = top.kind === 'node' ? top : createNode(top.name, [top]);
    const pieces = spatials.flatMap((spatial) => [
      ...loadClips(controlOf(spatial, jme.AnimComposer), this.loaded),
      ...loadAnimations(controlOf(spatial, AnimControl), spatial, this.loaded),
    ]);
    return { root, skins: this.skins, clips: mergeClips(pieces) };
  }

  private spatial(saved: Savable): Spatial {
    const { name = '', transform, user_data, cull_mode, shadow_mode, queue } = valuesOf(saved, jme.Spatial);
    const sky = loadSky(saved);
    if (sky) return { ...createNode(name), sky };
    const spatial = isGeometry(saved) ? this.geometry(saved, name) : this.fill(createNode(name), saved);
    spatial.transform = loadTransform(transform);
    spatial.userData = loadUserData(user_data);
    spatial.cullHint = ownDrawing('cullHint', cull_mode);
    spatial.shadowMode = ownDrawing('shadowMode', shadow_mode);
    spatial.queueBucket = ownDrawing('queueBucket', queue);
    if (cull_mode === 'Always') for (const each of subtree(spatial)) each.isHidden = true;
    this.loaded.set(saved, spatial);
    return spatial;
  }

  private geometry(saved: Savable, name: string): Geometry {
    const { mesh, materialName, material } = valuesOf(saved, jme.Geometry);
    const named =
      materialName === undefined
        ? undefined
        : cached(this.materials, materialName, () => this.materialAt(materialName, Boolean(material)));
    return createGeometry(
      name,
      cached(this.meshes, mesh, () => loadMesh(mesh, name)),
      named ?? cached(this.embedded, material, () => loadMaterial(material, this.nameImage)),
    );
  }

  private fill(node: SceneNode, saved: Savable): SceneNode {
    if (this.filled.has(saved)) return node;
    this.filled.add(saved);
    const { camControl } = valuesOf(saved, jme.CameraNode);
    const { armature } = valuesOf(controlOf(saved, jme.SkinningControl), jme.SkinningControl);
    const { rootJoints = [], jointList = [] } = valuesOf(armature, jme.Armature);
    const skeleton = controlOf(saved, SkeletonControl);
    const attachments = new Set([
      ...jointList.map((joint) => valuesOf(joint, jme.Joint).attachedNode),
      ...attachmentsOf(skeleton),
    ]);
    node.children = savedChildrenOf(saved)
      .filter((child) => !attachments.has(child))
      .map((child) => this.spatial(child));
    if (armature) this.addSkin(this.armature(node, rootJoints, jointList));
    else if (skeleton)
      this.addSkin(loadSkeleton(skeleton, node, this.loaded, (bone, attachment) => this.fill(bone, attachment)));
    const { light } = valuesOf(controlOf(saved, jme.LightControl), jme.LightControl);
    if (isA(light, jme.LightProbe)) node.probe = loadProbe(light);
    else if (light) node.light = loadLight(light);
    const linked = valuesOf(saved, jme.AssetLinkNode).assetLoaderKeyList?.at(0);
    if (linked) node.link = valuesOf(linked, jme.ModelKey).name;
    if (isA(saved, jme.AudioNode)) node.speaker = loadSpeaker(saved);
    if (camControl) node.camera = loadCamera(valuesOf(camControl, jme.CameraControl).camera);
    return node;
  }

  private addSkin(skin: Skin): void {
    for (const geometry of geometriesOf(required(skin.host)))
      if (geometry.mesh.influences?.joints.every((joint) => joint < skin.joints.length)) geometry.skin ??= skin;
    this.skins.push(skin);
  }

  private armature(host: SceneNode, rootJoints: Savable[], jointList: Savable[]): Skin {
    for (const top of rootJoints) savedSubtree(top, (joint) => valuesOf(joint, jme.Joint).children ?? []);
    host.children.push(...rootJoints.map((joint) => this.joint(joint)));
    return {
      host,
      joints: jointList.map((joint) => this.loaded.get(joint)).filter((joint) => joint?.kind === 'node'),
      inverseBinds: jointList.map((joint) => loadMatrix(valuesOf(joint, jme.Joint).inverseModelBindMatrix)),
    };
  }

  private joint(saved: Savable): SceneNode {
    const { name = '', children = [], initialTransform, attachedNode } = valuesOf(saved, jme.Joint);
    const joint = createNode(name);
    joint.transform = loadTransform(initialTransform);
    if (attachedNode) {
      this.fill(joint, attachedNode);
      joint.userData = loadUserData(valuesOf(attachedNode, jme.Spatial).user_data);
    }
    joint.children.push(...children.map((child) => this.joint(child)));
    this.loaded.set(saved, joint);
    return joint;
  }
}
