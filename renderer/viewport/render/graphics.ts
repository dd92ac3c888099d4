import * as three from 'three';
import { contrastSchema, type Contrast } from '@common/contrast/contrast';
import type { Preview } from '@common/preview';
import { SharedCache, type Lease } from '@common/sharedCache';
import presentShader from '../shaders/present.frag?raw';
import screenShader from '../shaders/screen.vert?raw';
import { Lighting } from './lighting';
import { ModelResources } from './modelResources';
import { ModelView } from './modelView';

/** A picture of some size in the making: linear light, kept in sRGB like the engine's frame buffer, or in floats for a filter. */
export function createCanvasTarget(isFiltered = false): three.WebGLRenderTarget {
  return new three.WebGLRenderTarget(1, 1, {
    samples: 4,
    ...(isFiltered ? { type: three.HalfFloatType } : { colorSpace: three.SRGBColorSpace }),
  });
}

/** What is on this layer is not drawn, but outlined. */
export const OUTLINED_LAYER = 1;
const OUTLINE_PIXELS = 1.5;
const SPARE_SHADERS = 48;
const NEUTRAL = contrastSchema.parse({});

/** What is done to a picture on its way to the screen. */
export interface Finish {
  withOutline?: boolean;
  contrast?: Contrast;
  /** The share of the picture, from the left, that keeps its contrast. */
  split?: number;
  distortion?: number;
}

/** The one WebGL context, which the viewport and the thumbnails share along with the models in it. */
export class Graphics {
  readonly renderer: three.WebGLRenderer;
  readonly lighting = new Lighting();
  readonly models = new SharedCache<Preview, ModelResources>();
  private readonly spareShaders: three.ShaderMaterial[] = [];
  private readonly selection = new three.WebGLRenderTarget(1, 1, { depthBuffer: false });
  private readonly screenCamera = new three.Camera();
  private readonly screen = new three.Mesh(
    new three.PlaneGeometry(2, 2),
    new three.ShaderMaterial({
      vertexShader: screenShader,
      fragmentShader: presentShader,

      blending: three.NoBlending,
      depthTest: false,
    }),
  );

  constructor(canvas: HTMLCanvasElement) {
    this.renderer = new three.WebGLRenderer({ canvas, alpha: true, depth: false, preserveDrawingBuffer: true });
    this.renderer.setClearColor(0, 0);
    this.screen.frustumCulled = false;
  }

  resourcesOf(preview: Preview): Lease<ModelResources> {
    return this.models.acquire(preview, () => new ModelResources(preview, this.renderer));
  }

  createView(preview: Preview): ModelView {
    return new ModelView(this.resourcesOf(preview), this.lighting, (shader) => this.retire(shader));
  }

  /** Draws through `work` onto `output`, or onto the canvas. */
  draw(
    scene: three.Object3D,
    camera: three.Camera,
    work: three.WebGLRenderTarget,
    output: three.WebGLRenderTarget | null,
    finish: Finish = {},
  ): void {
    this.renderer.setRenderTarget(work);
    this.renderer.render(scene, camera);
    if (finish.withOutline) {
      this.selection.setSize(work.width, work.height);
      this.renderer.setRenderTarget(this.selection);
      camera.layers.set(OUTLINED_LAYER);
      this.renderer.render(scene, camera);
      camera.layers.set(0);
    }
    this.present(work, output, finish);
  }

  present(work: three.WebGLRenderTarget, output: three.WebGLRenderTarget | null, finish: Finish): void {
    const { withOutline, contrast = NEUTRAL, split = 0, distortion = 0 } = finish;
    const width = withOutline ? OUTLINE_PIXELS * devicePixelRatio : 0;
    const values = {
      ...{
        picture: work.texture,
        selection: this.selection.texture,
        outlineWidth: [width / work.width, width / work.height],
      },
      ...{ range: contrast.range, exponents: contrast.exponents, scales: contrast.scales },
      ...{ split: finish.contrast ? split : 2, distortion },
    };
    for (const [name, value] of Object.entries(values))
      (this.screen.material.uniforms[name] ??= { value }).value = value;
    this.renderer.setRenderTarget(output);
    this.renderer.render(this.screen, this.screenCamera);
  }

  /** A compiled program goes with its last material, and the next model most likely needs the same one. */
  retire(shader: three.ShaderMaterial): void {
    shader.uniforms = {};
    this.spareShaders.push(shader);
    if (this.spareShaders.length > SPARE_SHADERS) this.spareShaders.shift()?.dispose();
  }

  dispose(): void {
    for (const part of [...this.spareShaders, this.selection, this.lighting.cubes]) part.dispose();
    this.screen.geometry.dispose();
    this.screen.material.dispose();
    this.renderer.dispose();
  }
}
