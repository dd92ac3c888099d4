import { cached } from '@common/collections';
import type { Material } from '@common/scene/material';
import { createGeometry, createNode, geometriesOf } from '@common/scene/tree';
import type { Geometry, Mesh, Scene, SceneNode, Skin, Spatial } from '@common/scene/types';
import * as jme from './classes';
import { loadClips } from './clips';
import { decodeJ3o } from './container';
import { loadMatrix, loadTransform } from './math';
import { loadMesh } from './mesh';
import { loadCamera, loadLight } from './optics';
import { loadBodies } from './physics/bodies';
import { isA, valuesOf, type EngineClass, type Savable } from './savable';
import { loadSpeaker } from './speakers';
import { loadUserData } from './userData';

/** Reads back a model that the studio wrote. `materialAt` is asked once for each `.j3m` path. */
export function readJ3o(bytes: Uint8Array, materialAt: (path: string) => Material): Scene {
  return new SceneLoader(materialAt).load(decodeJ3o(bytes));
}

function controlOf(spatial: Savable, type: EngineClass): Savable | undefined {
  return valuesOf(spatial, jme.Spatial).controlsList?.find((control) => isA(control, type));
}

class SceneLoader {
  private readonly loaded = new Map<Savable | undefined, Spatial>();
  private readonly meshes = new Map<Savable | undefined, Mesh>();
  private readonly materials = new Map<string, Material>();
  private readonly skins: Skin[] = [];

  constructor(private readonly materialAt: (path: string) => Material) {}

  load(saved: Savable): Scene {
    const top = this.spatial(saved);
    loadBodies(this.loaded);
    const root = top.kind === 'node' ? top : createNode(top.name, [top]);
    return { root, skins: this.skins, clips: loadClips(controlOf(saved, jme.AnimComposer), this.loaded) };
  }

  private spatial(saved: Savable): Spatial {
    const { name = '', transform, user_data } = valuesOf(saved, jme.Spatial);
    const spatial = isA(saved, jme.Geometry) ? this.geometry(saved, name) : this.fill(createNode(name), saved);
    spatial.transform = loadTransform(transform);
    spatial.userData = loadUserData(user_data);
    this.loaded.set(saved, spatial);
    return spatial;
  }

  private geometry(saved: Savable, name: string): Geometry {
    const { mesh, materialName = '' } = valuesOf(saved, jme.Geometry);
    return createGeometry(
      name,
      cached(this.meshes, mesh, () => loadMesh(mesh, name)),
      cached(this.materials, materialName, () => this.materialAt(materialName)),
    );
  }

  private fill(node: SceneNode, saved: Savable): SceneNode {
    const { children = [], camControl } = valuesOf(saved, jme.CameraNode);
    const { armature } = valuesOf(controlOf(saved, jme.SkinningControl), jme.SkinningControl);
    const { rootJoints = [], jointList = [] } = valuesOf(armature, jme.Armature);
    const attachments = new Set(jointList.map((joint) => valuesOf(joint, jme.Joint).attachedNode));
    node.children = children.filter((child) => !attachments.has(child)).map((child) => this.spatial(child));
    if (armature) this.addSkin(node, rootJoints, jointList);
    const lightControl = controlOf(saved, jme.LightControl);
    if (lightControl) node.light = loadLight(valuesOf(lightControl, jme.LightControl).light);
    const linked = valuesOf(saved, jme.AssetLinkNode).assetLoaderKeyList?.at(0);
    if (linked) node.link = valuesOf(linked, jme.ModelKey).name;
    if (isA(saved, jme.AudioNode)) node.speaker = loadSpeaker(saved);
    if (camControl) node.camera = loadCamera(valuesOf(camControl, jme.CameraControl).camera);
    return node;
  }

  private addSkin(host: SceneNode, rootJoints: Savable[], jointList: Savable[]): void {
    host.children.push(...rootJoints.map((joint) => this.joint(joint)));
    const skin: Skin = {
      host,
      joints: jointList.map((joint) => this.loaded.get(joint)).filter((joint) => joint?.kind === 'node'),
      inverseBinds: jointList.map((joint) => loadMatrix(valuesOf(joint, jme.Joint).inverseModelBindMatrix)),
    };
    for (const geometry of geometriesOf(host)) if (geometry.mesh.influences) geometry.skin = skin;
    this.skins.push(skin);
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
