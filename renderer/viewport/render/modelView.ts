import * as three from 'three';
import { Pose } from '@common/animation/pose';
import { boxFromPoints, transformBox, type Box } from '@common/bounds/box';
import { cached, required } from '@common/collections';
import type { PlacedLight } from '@common/edits/lookLights';
import type { PackedCube } from '@common/lighting/packedCube';
import type { Material } from '@common/scene/material';
import { drawnGeometriesOf, subtree } from '@common/scene/tree';
import type { Geometry, MeshMode, Scene, SceneNode, Skin, Spatial } from '@common/scene/types';
import type { Lease } from '@common/sharedCache';
import { bucketWith, DRAW_ORDER, inheritedIn, type Bucket, type Inherited } from './drawOrder';
import { lightsIn, type Lighting, type Lights } from './lighting';
import type { ModelResources } from './modelResources';
import { SurfaceMaterial } from './surfaceMaterial';

export type Drawable = three.Mesh | three.Line | three.Points;
export type DrawableClass = new (buffers: three.BufferGeometry, material: three.Material) => Drawable;

const DRAWABLES: Record<MeshMode, DrawableClass> = {
  Triangles: three.Mesh,
  Lines: three.LineSegments,
  LineStrip: three.Line,
  LineLoop: three.LineLoop,
  Points: three.Points,
};

/** One copy of a model on the stage, with a pose and materials of its own. */
export class ModelView {
  readonly group = new three.Group();
  readonly scene: Scene;
  readonly pose: Pose;
  readonly geometries: Geometry[];
  readonly sky?: PackedCube;
  readonly surfaces = new Map<Geometry, Drawable>();
  /** Shine besides the model's own. */
  extraLights: PlacedLight[] = [];
  /** What the user has hidden in the viewport alone. */
  hidden = new Set<Geometry>();
  private readonly inherited: Map<Spatial, Inherited>;
  private readonly drawn = new Map<Drawable, Geometry>();
  private readonly materials = new Map<Material, Map<Bucket, SurfaceMaterial>>();
  private readonly skeletons = new Map<Skin, three.Skeleton>();
  private readonly lamps: SceneNode[];

  constructor(
    private readonly lease: Lease<ModelResources>,
    private readonly lighting: Lighting,
    /** Takes over a shader that is no longer needed. */
    readonly retireShader: (shader: three.ShaderMaterial) => void,
  ) {
    this.scene = lease.value.preview.scene;
    this.pose = new Pose(this.scene.root);
    this.inherited = inheritedIn(this.scene.root);
    // The engine draws that bucket in pixels, in a corner of the screen, so it is no part of the scene.
    this.geometries = drawnGeometriesOf(this.scene.root).filter((each) => this.inheritedBy(each).queueBucket !== 'Gui');
    const nodes = subtree(this.scene.root).filter((spatial) => spatial.kind === 'node');
    this.lamps = nodes.filter(({ light, probe }) => light ?? probe);
    this.sky = nodes.find(({ sky }) => sky)?.sky;
    for (const geometry of this.geometries) {
      const buffers = this.resources.surfaceOf(geometry.mesh);
      const { shader } = this.surfaceMaterial(geometry.material, this.inheritedBy(geometry).queueBucket);
      this.surfaces.set(geometry, this.add(geometry, geometry.mesh.mode, buffers, shader));
    }
    this.showMaterials(({ material }) => [material, material]);
    this.followPose();
  }

  get resources(): ModelResources {
    return this.lease.value;
  }

  inheritedBy(geometry: Geometry): Inherited {
    return required(this.inherited.get(geometry));
  }

  shows(geometry: Geometry): boolean {
    return this.surfaces.has(geometry) && !this.hidden.has(geometry);
  }

  /** Adds something that is placed, skinned and morphed like the geometry. */
  add(geometry: Geometry, mode: MeshMode, buffers: three.BufferGeometry, material: three.Material): Drawable {
    const { skin } = geometry;
    const drawable: Drawable = skin ? new three.SkinnedMesh(buffers, material) : new DRAWABLES[mode](buffers, material);
    if (skin) {
      // three.js skins only meshes, but picks the kind of primitive by these flags.
      const flags = {
        isLine: mode.startsWith('Line'),
        isLineSegments: mode === 'Lines',
        isLineLoop: mode === 'LineLoop',
      };
      Object.assign(drawable, flags, { isMesh: mode === 'Triangles', isPoints: mode === 'Points' });
      // The sphere is given, because three.js would skin every vertex on the CPU to find one.
      Object.assign(drawable, { skeleton: this.skeletonOf(skin), boundingSphere: new three.Sphere() });
    }
    Object.assign(drawable, { matrixAutoUpdate: false, matrixWorldAutoUpdate: false, frustumCulled: false });
    this.drawn.set(drawable, geometry);
    this.group.add(drawable);
    this.place(drawable, geometry);
    return drawable;
  }

  remove(drawable: Drawable): void {
    this.drawn.delete(drawable);
    this.group.remove(drawable);
  }

  /** `choose` gives the material whose slot each geometry uses, and what that slot now holds. */
  showMaterials(choose: (geometry: Geometry) => [slot: Material, shown: Material]): void {
    const updated = new Set<SurfaceMaterial>();
    for (const [geometry, drawable] of this.surfaces) {
      const [slot, shown] = choose(geometry);
      const bucket = bucketWith(shown, geometry.material, this.inheritedBy(geometry).queueBucket);
      const material = this.surfaceMaterial(slot, bucket);
      if (!updated.has(material)) material.show(shown, bucket);
      updated.add(material);
      drawable.renderOrder = DRAW_ORDER[bucket];
      drawable.material = material.shader;
    }
  }

  /** Call after the pose has changed. */
  followPose(): void {
    for (const [{ joints }, { bones }] of this.skeletons) {
      joints.forEach((joint, i) => bones[i].matrixWorld.fromArray(this.pose.world(joint)));
    }
    for (const [drawable, geometry] of this.drawn) this.place(drawable, geometry);
  }

  lights(): Lights {
    const { lamps, probes } = lightsIn(this.lamps, this.pose);
    return { lamps: [...lamps, ...this.extraLights], probes };
  }

  /** The box that the engine culls the geometry by. */
  worldBound(geometry: Geometry): Box {
    return transformBox(geometry.mesh.bound ?? boxFromPoints(geometry.mesh.positions), this.pose.world(geometry));
  }

  dispose(): void {
    for (const byBucket of this.materials.values()) byBucket.forEach(({ shader }) => this.retireShader(shader));
    for (const skeleton of this.skeletons.values()) skeleton.dispose();
    this.lease.release();
  }

  private place(drawable: Drawable, geometry: Geometry): void {
    drawable.visible = !this.hidden.has(geometry);
    drawable.matrixWorld.fromArray(this.pose.world(geometry));
    drawable.morphTargetInfluences &&= this.pose.morphWeights(geometry);
    if (!(drawable instanceof three.SkinnedMesh)) return;
    drawable.bindMatrixInverse.copy(drawable.matrixWorld).invert();
    const { min, max } = geometry.mesh.bound ?? boxFromPoints(geometry.mesh.positions);
    if (drawable.boundingSphere)
      new three.Box3().setFromArray([...min, ...max]).getBoundingSphere(drawable.boundingSphere);
  }

  private surfaceMaterial(material: Material, bucket: Bucket): SurfaceMaterial {
    const byBucket = cached(this.materials, material, () => new Map<Bucket, SurfaceMaterial>());
    return cached(byBucket, bucket, () => new SurfaceMaterial(this.lighting, this.resources.textures));
  }

  private skeletonOf(skin: Skin): three.Skeleton {
    const inverseBinds = (): three.Matrix4[] =>
      skin.inverseBinds.map((matrix) => new three.Matrix4().fromArray(matrix));
    return cached(
      this.skeletons,
      skin,
      () =>
        new three.Skeleton(
          skin.joints.map(() => new three.Bone()),
          inverseBinds(),
        ),
    );
  }
}
