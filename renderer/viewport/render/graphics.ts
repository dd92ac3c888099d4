import * as three from 'three';
import type { Preview } from '@common/preview';
import { SharedCache } from '@common/sharedCache';
import presentShader from '../shaders/present.frag?raw';
import screenShader from '../shaders/screen.vert?raw';
import { Lighting } from './lighting';
import { ModelResources } from './modelResources';
import { ModelView } from './modelView';

/** A picture of some size in the making: linear light, kept in sRGB like the engine's frame buffer. */
export function createCanvasTarget(): three.WebGLRenderTarget {
  return new three.WebGLRenderTarget(1, 1, { samples: 4, colorSpace: three.SRGBColorSpace });
}

/** The one WebGL context, which the viewport and the thumbnails share along with the models in it. */
export class Graphics {
  readonly renderer: three.WebGLRenderer;
  readonly lighting = new Lighting();
  readonly models = new SharedCache<Preview, ModelResources>();
  private readonly screen = new three.Mesh(
    new three.PlaneGeometry(2, 2),
    new three.ShaderMaterial({
      vertexShader: screenShader,
      fragmentShader: presentShader,
      uniforms: { picture: { value: null } },
      blending: three.NoBlending,
      depthTest: false,
    }),
  );

  constructor(canvas: HTMLCanvasElement) {
    this.renderer = new three.WebGLRenderer({ canvas, alpha: true, depth: false, preserveDrawingBuffer: true });
    this.renderer.setClearColor(0, 0);
    this.screen.frustumCulled = false;
  }

  createView(preview: Preview): ModelView {
    return new ModelView(
      this.models.acquire(preview, () => new ModelResources(preview, this.renderer)),
      this.lighting,
    );
  }

  /** Draws through `work` onto `output`, or onto the canvas. */
  draw(
    scene: three.Object3D,
    camera: three.Camera,
    work: three.WebGLRenderTarget,
    output: three.WebGLRenderTarget | null,
  ): void {
    this.renderer.setRenderTarget(work);
    this.renderer.render(scene, camera);
    this.screen.material.uniforms.picture.value = work.texture;
    this.renderer.setRenderTarget(output);
    this.renderer.render(this.screen, camera);
  }

  dispose(): void {
    this.screen.geometry.dispose();
    this.screen.material.dispose();
    this.renderer.dispose();
  }
}
