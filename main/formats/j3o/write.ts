import { Pose } from '@common/animation/pose';
import { cached, required } from '@common/collections';
import { isStock } from '@common/effects/stock';
import { decompose } from '@common/math/transform';
import { bucketsIn } from '@common/scene/buckets';
import { levelsOf } from '@common/scene/levels';
import type { Material } from '@common/scene/material';
import { geometriesOf, jointsOf, childrenOf, drawnGeometriesOf } from '@common/scene/tree';
import type { Geometry, Mesh, Scene, SceneNode, Skin, Spatial } from '@common/scene/types';
import * as jme from './classes';
import { saveClips } from './clips';
import { encodeJ3o } from './container';
import { saveEmitter } from './emitter';
import { saveProbe, saveSky } from './environment';
import { saveMatrix, saveTransform } from './math';
import { saveMesh } from './mesh';
import { saveCamera, saveLight } from './optics';
import { saveBodies } from './physics/bodies';
import { create, valuesOf, type EngineClass, type Savable, type Values } from './savable';
import { speakerFields } from './speakers';
import { saveUserData } from './userData';

/** Writes a scene that has been through the passes. Each geometry names its `.j3m` by the path given. */
export function writeJ3o(scene: Scene, pathOf: (material: Material) => string): Uint8Array {
  return encodeJ3o(new SceneSaver(scene, pathOf).save());
}

/** A cull hint is inherited, so a hidden object that holds a drawn one has it only on its own geometries. */
function culledIn(spatial: Spatial): Spatial[] {
  const isCulled = spatial.isHidden && !drawnGeometriesOf(spatial).length;
  return isCulled ? [spatial] : childrenOf(spatial).flatMap(culledIn);
}

class SceneSaver {
  private readonly saved = new Map<Spatial, Savable>();
  private readonly meshes = new Map<Mesh, Savable>();
  private readonly userDataShapes = new Map<string, EngineClass>();
  private readonly lights: Savable[] = [];
  private readonly joints: Set<Spatial>;
  private readonly rest: Pose;
  private readonly culled: Set<Spatial>;
  private readonly bucketOf: ReturnType<typeof bucketsIn>;

  constructor(
    private readonly scene: Scene,
    private readonly pathOf: (material: Material) => string,
  ) {
    this.joints = jointsOf(scene);
    this.culled = new Set(culledIn(scene.root));
    this.bucketOf = bucketsIn(scene.root);
    this.rest = new Pose(scene.root);
  }

  save(): Savable {
    const root = this.spatial(this.scene.root);
    const fields = valuesOf(root, jme.Node);
    // A light shines only below the spatial that lists it, so the root lists them all.
    fields.lights = create(jme.LightList, { lights: this.lights });
    const morphed = geometriesOf(this.scene.root).filter(({ mesh }) => mesh.morphTargets.length);
    if (morphed.length) {
      fields.controlsList?.unshift(create(jme.MorphControl, { spatial: root, targets: morphed.map(this.savedOf) }));
    }
    // First, or the pose would lag a frame behind.
    if (this.scene.clips.length) fields.controlsList?.unshift(saveClips(this.scene.clips, root, this.savedOf));
    saveBodies(this.saved, this.rest);
    return root;
  }

  private readonly savedOf = (spatial: Spatial): Savable => required(this.saved.get(spatial));

  private spatial(spatial: Spatial): Savable {
    const saved = spatial.kind === 'geometry' ? this.geometry(spatial) : this.nodeOfAnyKind(spatial);
    this.saved.set(spatial, saved);
    return saved;
  }

  private nodeOfAnyKind(node: SceneNode): Savable {
    if (node.sky) return saveSky(node.sky, this.spatialFields(node));
    return node.link ? this.link(node) : this.node(node);
  }

  private spatialFields(spatial: Spatial): Values<typeof jme.Spatial.fields> {
    return {
      name: spatial.name,
      transform: saveTransform(spatial.transform),
      lights: create(jme.LightList, { lights: [] }),
      controlsList: [],
      user_data: saveUserData(spatial.userData, this.userDataShapes),
      cull_mode: this.culled.has(spatial) ? 'Always' : spatial.cullHint,
      shadow_mode: spatial.shadowMode,
      queue: spatial.queueBucket,
    };
  }

  private geometry(geometry: Geometry): Savable {
    const spatial = create(jme.Geometry, {
      ...this.spatialFields(geometry),
      queue: this.bucketOf(geometry, geometry.material),
      mesh: cached(this.meshes, geometry.mesh, () => saveMesh(geometry.mesh)),
      materialName: this.pathOf(geometry.material),
      ...(geometry.effect && { cull_mode: 'Always', shadow_mode: 'Off' }),
    });
    if (geometry.effect && isStock(geometry.effect)) return saveEmitter(geometry.effect, spatial.values);
    if (geometry.mesh.levelStarts) {
      const numTris = Uint32Array.from(levelsOf(geometry.mesh), ({ length }) => length / 3);
      spatial.values.controlsList = [create(jme.LodControl, { spatial, numLevels: numTris.length, numTris })];
    }
    return spatial;
  }

  private link(node: SceneNode): Savable {
    const assetLoaderKeyList = [create(jme.ModelKey, { name: node.link })];
    return create(jme.AssetLinkNode, { ...this.spatialFields(node), children: [], assetLoaderKeyList });
  }

  /** `shown` may stand in for a joint, as the node that carries what hangs on it. */
  private node(node: SceneNode, shown: Spatial = node): Savable {
    const children = node.children.filter((child) => !this.joints.has(child)).map((child) => this.spatial(child));
    const controlsList: Savable[] = [];
    const fields: Values<typeof jme.CameraNode.fields> = { ...this.spatialFields(shown), children, controlsList };
    const spatial: Savable = {
      type: node.camera ? jme.CameraNode : node.speaker ? jme.AudioNode : jme.Node,
      values: fields,
    };
    if (node.speaker) Object.assign(fields, speakerFields(node.speaker, this.rest.world(node)));

    const skin = this.scene.skins.find(({ host }) => host === node);
    if (skin) {
      controlsList.push(create(jme.SkinningControl, { spatial, armature: this.armature(skin, node, children) }));
    }
    // A control does not move a probe, but lets the Java helpers find it again once it shines on the whole scene.
    const light = node.probe
      ? saveProbe(node.probe, node.name)
      : node.light && saveLight(node.light, node.name, this.rest.world(node));
    if (light) {
      this.lights.push(light);
      // Only with the axis inverted do 3.6.1 and 3.9.0 both aim along -Z.
      controlsList.push(create(jme.LightControl, { spatial, light, invertAxisDirection: true }));
    }
    if (node.camera) {
      const camera = saveCamera(node.camera, node.name, this.rest.world(node));
      fields.camControl = create(jme.CameraControl, { spatial, camera });
      controlsList.push(fields.camControl);
    }
    return spatial;
  }

  /** Adds the joints' attachment nodes to `hostChildren`. */
  private armature({ joints, inverseBinds }: Skin, host: SceneNode, hostChildren: Savable[]): Savable {
    const inArmature = new Pose(host);
    const jointList = joints.map((joint, i) => {
      const attachedNode = this.carriesSomething(joint)
        ? this.node(joint, {
            ...joint,
            name: `${joint.name}_attachnode`,
            transform: decompose(inArmature.world(joint)),
          })
        : undefined;
      if (attachedNode) {
        // As in the engine's own attachment nodes, this keeps the armature's bone count from what hangs on the bone.
        attachedNode.values.overrides = [
          create(jme.MatParamOverride, { name: 'NumberOfBones', varType: 'Int', isNull: true }),
        ];
        hostChildren.push(attachedNode);
      }
      const saved = create(jme.Joint, {
        name: joint.name,
        initialTransform: saveTransform(joint.transform),
        inverseModelBindMatrix: saveMatrix(inverseBinds[i]),
        attachedNode,
      });
      this.saved.set(joint, saved);
      return saved;
    });
    const jointsBelow = (node: SceneNode): Savable[] =>
      node.children.filter((child) => this.joints.has(child)).map(this.savedOf);
    joints.forEach((joint, i) => (jointList[i].values.children = jointsBelow(joint)));
    return create(jme.Armature, { rootJoints: jointsBelow(host), jointList });
  }

  private carriesSomething({ children, light, camera, userData }: SceneNode): boolean {
    return Boolean(light ?? camera) || Object.keys(userData).length > 0 || children.some((c) => !this.joints.has(c));
  }
}
