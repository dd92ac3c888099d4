import { Document, type Accessor, type Animation, type GLTF, type Material, type Node } from '@gltf-transform/core';
import { quat } from 'gl-matrix';
import type { Vec3 } from '@common/math/transform';
import { srgbToLinear } from '@common/textures/srgb';
import type { Shape } from './shapes';

const FRAMES_PER_SECOND = 30;

/** A glTF file in the making. */
export class Model {
  readonly document = new Document();
  readonly scene = this.document.createScene('Scene');
  private readonly buffer = this.document.createBuffer();

  accessor(type: GLTF.AccessorType, array: Float32Array<ArrayBuffer> | Uint16Array<ArrayBuffer>): Accessor {
    return this.document.createAccessor().setType(type).setArray(array).setBuffer(this.buffer);
  }

  /** The colour is sRGB, as in `0xffcc00`. */
  material(name: string, color: number, roughness: number, metallic = 0): Material {
    const [r, g, b] = [16, 8, 0].map((shift) => srgbToLinear(((color >> shift) & 255) / 255));
    const material = this.document.createMaterial(name).setBaseColorFactor([r, g, b, 1]);
    return material.setRoughnessFactor(roughness).setMetallicFactor(metallic);
  }

  texture(name: string, png: Uint8Array) {
    return this.document.createTexture(name).setImage(png).setMimeType('image/png').setURI(`${name}.png`);
  }

  /** `bones` gives the order of the skin's joints, for shapes with weights. */
  object(name: string, parts: [Shape, Material][], bones?: string[]): Node {
    const mesh = this.document.createMesh(name);
    for (const [{ vertices, indices }, material] of parts) {
      const primitive = this.document
        .createPrimitive()
        .setMaterial(material)
        .setIndices(this.accessor('SCALAR', new Uint16Array(indices)))
        .setAttribute('POSITION', this.accessor('VEC3', new Float32Array(vertices.flatMap((v) => v.position))))
        .setAttribute('NORMAL', this.accessor('VEC3', new Float32Array(vertices.flatMap((v) => v.normal))))
        .setAttribute('TEXCOORD_0', this.accessor('VEC2', new Float32Array(vertices.flatMap((v) => v.uv))));
      if (bones) {
        const slots = vertices.flatMap(({ weights = {} }) => [0, 1, 2, 3].map((i) => Object.entries(weights).at(i)));
        const joints = Uint16Array.from(slots, (slot) => (slot ? bones.indexOf(slot[0]) : 0));
        const weights = Float32Array.from(slots, (slot) => slot?.[1] ?? 0);
        primitive
          .setAttribute('JOINTS_0', this.accessor('VEC4', joints))
          .setAttribute('WEIGHTS_0', this.accessor('VEC4', weights));
      }
      mesh.addPrimitive(primitive);
    }
    return this.document.createNode(name).setMesh(mesh);
  }

  /** Samples a value at every frame, as Blender does. The phase runs from 0 to 1; rotations are in degrees. */
  animate(
    clip: Animation,
    seconds: number,
    node: Node,
    path: GLTF.AnimationChannelTargetPath,
    valueAt: (phase: number) => number[],
  ): void {
    const frames = Math.round(seconds * FRAMES_PER_SECOND);
    const phases = Array.from({ length: frames + 1 }, (_, frame) => frame / frames);
    const keys = phases
      .map(valueAt)
      .map((key) => (path === 'rotation' ? [...quat.fromEuler([0, 0, 0, 1], ...(key as Vec3))] : key));
    const type = path === 'rotation' ? 'VEC4' : path === 'weights' ? 'SCALAR' : 'VEC3';
    const sampler = this.document
      .createAnimationSampler()
      .setInput(
        this.accessor(
          'SCALAR',
          Float32Array.from(phases, (phase) => phase * seconds),
        ),
      )
      .setOutput(this.accessor(type, new Float32Array(keys.flat())));
    clip.addSampler(sampler);
    clip.addChannel(this.document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler));
  }
}
