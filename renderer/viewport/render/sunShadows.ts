import * as three from 'three';
import { cached } from '@common/collections';
import type { Vec3 } from '@common/math/transform';
import type { Geometry } from '@common/scene/types';
import fragmentShader from '../shaders/shadow.frag?raw';
import { DRAW_ORDER } from './drawOrder';
import type { Drawable, ModelView } from './modelView';
import type { ViewCamera } from './orbitCamera';
import { mapBoxOf, mayShade, SHADOW_MAP_SIZE, sliceOfView, SPLIT_COUNT, splitDepths } from './shadowSplits';
import { createShaderMaterial } from './surfaceMaterial';

const CASTER_LAYER = 2;

const CASTING: three.ShaderMaterialParameters = {
  ...{ side: three.DoubleSide, colorWrite: false },
  ...{ polygonOffset: true, polygonOffsetFactor: 5, polygonOffsetUnits: 3 },
};
const RECEIVING: three.ShaderMaterialParameters = {
  ...{ defines: { RECEIVES: 1 }, transparent: true, depthWrite: false },
  ...{ blending: three.CustomBlending, blendSrc: three.DstColorFactor, blendDst: three.ZeroFactor },
  ...{ blendSrcAlpha: three.ZeroFactor, blendDstAlpha: three.OneFactor },
  ...{ polygonOffset: true, polygonOffsetFactor: -0.1, polygonOffsetUnits: -1 },
};

function createMap(): three.WebGLRenderTarget {
  const depthTexture = new three.DepthTexture(SHADOW_MAP_SIZE, SHADOW_MAP_SIZE);
  depthTexture.compareFunction = three.LessEqualCompare;
  depthTexture.minFilter = depthTexture.magFilter = three.LinearFilter;
  return new three.WebGLRenderTarget(SHADOW_MAP_SIZE, SHADOW_MAP_SIZE, { depthTexture, format: three.RedFormat });
}

type Role = 'Cast' | 'Receive';
type Placed = { drawable: Drawable; box: three.Box3 };

/**
 * The shadows of the engine's `DirectionalLightShadowRenderer`. As there, casters are drawn into a depth map for each
 * slice of the view, and receivers are drawn a second time to darken the finished picture.
 */
export class SunShadows {
  private readonly maps = Array.from({ length: SPLIT_COUNT }, createMap);
  private readonly sunCamera = new three.OrthographicCamera();
  private readonly uniforms = {
    shadowMaps: { value: this.maps.map(({ depthTexture }) => depthTexture) },
    toShadowMaps: { value: this.maps.map(() => new three.Matrix4()) },
    splitEnds: { value: this.maps.map(() => 0) },
  };
  private readonly drawables = { Cast: new Map<Geometry, Drawable>(), Receive: new Map<Geometry, Drawable>() };
  /** By the shader of the surface that they stand for. */
  private readonly shaders = new Map<three.ShaderMaterial, Record<Role, three.ShaderMaterial>>();

  constructor(
    private readonly view: ModelView,
    private readonly renderer: three.WebGLRenderer,
  ) {
    this.sunCamera.layers.set(CASTER_LAYER);
    for (const map of this.maps) renderer.initRenderTarget(map);
  }

  /** Call before each frame, once the view has followed its pose. */
  cast(camera: ViewCamera, direction: Vec3): void {
    const { sunCamera, renderer, uniforms } = this;
    sunCamera.lookAt(...direction);
    sunCamera.updateMatrixWorld();
    const [casters, receivers] = [this.place('Cast'), this.place('Receive')];
    for (const { drawable } of casters) drawable.layers.set(CASTER_LAYER);
    for (const { drawable } of receivers) drawable.renderOrder = DRAW_ORDER.shadows;
    const depths = splitDepths(camera);
    uniforms.splitEnds.value = depths.slice(1);

    this.maps.forEach((map, split) => {
      const slice = sliceOfView(camera, depths.slice(split, split + 2), sunCamera.matrixWorldInverse);
      for (const { drawable, box } of casters) drawable.visible = mayShade(box, slice);
      const covered = mapBoxOf(
        slice,
        casters.flatMap(({ drawable, box }) => (drawable.visible ? box : [])),
        receivers.flatMap(({ box }) => (box.intersectsBox(slice) ? box : [])),
      );
      // This puts every point beside the map, where there is no shadow.
      const toMap = uniforms.toShadowMaps.value[split].makeScale(0, 0, 0).setPosition(2, 2, 0);
      if (!covered) return;
      const { min, max } = covered;
      Object.assign(sunCamera, { left: min.x, right: max.x, bottom: min.y, top: max.y, near: -max.z, far: -min.z });
      sunCamera.updateProjectionMatrix();
      toMap.multiplyMatrices(sunCamera.projectionMatrix, sunCamera.matrixWorldInverse);
      renderer.setRenderTarget(map);
      renderer.render(this.view.group, sunCamera);
    });
  }

  dispose(): void {
    for (const drawables of Object.values(this.drawables)) drawables.forEach((drawable) => this.view.remove(drawable));
    for (const pair of this.shaders.values()) Object.values(pair).forEach(this.view.retireShader);
    for (const map of this.maps) map.dispose();
  }

  /** Gives what has the role now, each with its bound in the sun's space. */
  private place(role: Role): Placed[] {
    const { view } = this;
    return [...view.surfaces].flatMap(([geometry, surface]) => {
      if (!view.shows(geometry) || !view.inheritedBy(geometry).shadowMode.includes(role)) return [];
      const shader = this.shadersFor(surface.material as three.ShaderMaterial)[role];
      const drawable = cached(this.drawables[role], geometry, () =>
        view.add(geometry, geometry.mesh.mode, surface.geometry, shader),
      );
      drawable.material = shader;
      const { min, max } = view.worldBound(geometry);
      const box = new three.Box3().setFromArray([...min, ...max]).applyMatrix4(this.sunCamera.matrixWorldInverse);
      return { drawable, box };
    });
  }

  private shadersFor(surface: three.ShaderMaterial): Record<Role, three.ShaderMaterial> {
    const create = (parameters: three.ShaderMaterialParameters, shared = {}): three.ShaderMaterial => {
      const uniforms = { ...shared, BaseColorMap: { value: null }, threshold: { value: -1 }, PointSize: { value: 1 } };
      return createShaderMaterial({ ...parameters, fragmentShader, uniforms });
    };
    const pair = cached(this.shaders, surface, () => ({
      Cast: create(CASTING),
      Receive: create(RECEIVING, this.uniforms),
    }));
    const hasMap = 'HAS_BaseColorMap' in surface.defines;
    for (const { uniforms } of [pair.Cast, pair.Receive]) {
      uniforms.BaseColorMap.value = hasMap ? (surface.uniforms.BaseColorMap.value as three.Texture) : null;
      uniforms.threshold.value = hasMap ? (surface.uniforms.AlphaDiscardThreshold.value as number) : -1;
    }
    Object.assign(pair.Receive, { side: surface.side, visible: surface.visible, wireframe: surface.wireframe });
    return pair;
  }
}
