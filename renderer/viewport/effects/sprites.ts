import * as three from 'three';
import { VELOCITY, AGE, STRIDE } from '@common/effects/particles';
import { cellsOf } from '@common/effects/schema';
import { isTexture } from '@common/scene/material';
import type { Drawing, DrawingContext } from './drawing';
import fragmentShader from './particle.frag?raw';
import vertexShader from './particle.vert?raw';

const TRAIL_STEPS = 6;

/** From 0 to 1 both ways. Without steps, a single point. */
function strip(steps: number): three.InstancedBufferGeometry {
  const plane = steps ? new three.PlaneGeometry(1, 1, 1, steps).translate(0.5, 0.5, 0) : undefined;
  const corners = plane?.getAttribute('position') ?? new three.Float32BufferAttribute([0, 0, 0], 3);
  return new three.InstancedBufferGeometry().setAttribute('position', corners).setIndex(plane?.index ?? null);
}

/** Points, quads and trails. The group's own numbers go to the graphics card as they are. */
export function drawSprites({
  group,
  effect: {
    geometry: { kind },
  },
  written,
  view,
}: DrawingContext): Drawing {
  const buffers = strip(kind === 'points' ? 0 : kind === 'quads' ? 1 : TRAIL_STEPS);
  const stream = new three.InstancedInterleavedBuffer(group.data, STRIDE).setUsage(three.StreamDrawUsage);
  for (const [name, offset] of Object.entries({ place: 0, velocity: VELOCITY, clock: AGE }))
    buffers.setAttribute(name, new three.InterleavedBufferAttribute(stream, 3, offset));

  const material = new three.ShaderMaterial({
    ...{ vertexShader, fragmentShader, defines: { [kind.toUpperCase()]: 1 }, uniforms: { viewHeight: { value: 1 } } },
    ...{ transparent: true, depthWrite: false, side: three.DoubleSide, forceSinglePass: true },
    ...{ blendSrc: three.SrcAlphaFactor, blendDst: three.OneFactor, blendSrcAlpha: three.ZeroFactor },
  });
  const object = kind === 'points' ? new three.Points(buffers, material) : new three.Mesh(buffers, material);
  object.onBeforeRender = (renderer) => void (material.uniforms.viewHeight.value = renderer.getRenderTarget()?.height);
  const texture = written?.material.parameters.Texture;
  const sprite = (isTexture(texture) && view.resources.textures.get(texture, false)) || null;

  return {
    object,
    configure(effect) {
      const { size: sizes, startColor, endColor, gravity, geometry } = effect;
      const looks = { sprite, hasSprite: sprite !== null, cells: cellsOf(effect), turns: Number(geometry.isTurned) };
      for (const [name, value] of Object.entries({
        ...looks,
        sizes,
        startColor,
        endColor,
        gravity,
        trailSeconds: geometry.seconds,
      }))
        (material.uniforms[name] ??= { value }).value = value;
      material.blending = geometry.isAdditive ? three.CustomBlending : three.NormalBlending;
    },
    update() {
      buffers.instanceCount = group.count;
      stream.needsUpdate = true;
    },
    dispose() {
      buffers.dispose();
      view.retireShader(material);
    },
  };
}
