import * as three from 'three';
import { isBlended, isTexture, type Material } from '@common/scene/material';
import { isDataSlot, shadingOf } from '@common/materials/shading';
import flatShader from '../shaders/flat.frag?raw';
import fragmentShader from '../shaders/surface.frag?raw';
import vertexShader from '../shaders/surface.vert?raw';
import { usualBucketOf, type Bucket } from './drawOrder';
import { MOST_LIGHTS, type Lighting } from './lighting';
import type { TextureSet } from './textures';

const WHITE = [1, 1, 1, 1];

/** What the engine's shaders work with where a parameter is not set. */
const DEFAULTS: Record<string, number | number[]> = {
  BaseColor: WHITE,
  Specular: WHITE,
  Ambient: WHITE,
  Emissive: [0, 0, 0, 1],
  Metallic: 1,
  Roughness: 1,
  Glossiness: 1,
  Shininess: 1,
  EmissivePower: 3,
  EmissiveIntensity: 2,
  NormalType: -1,
  NormalScale: 1,
  AoStrength: 1,
  LightMapStrength: 1,
  AlphaDiscardThreshold: -1,
  PointSize: 1,
};

const BLEND_FACTORS: Record<string, [three.BlendingSrcFactor, three.BlendingDstFactor] | undefined> = {
  Additive: [three.OneFactor, three.OneFactor],
  AlphaAdditive: [three.SrcAlphaFactor, three.OneFactor],
  PremultAlpha: [three.OneFactor, three.OneMinusSrcAlphaFactor],
  Modulate: [three.DstColorFactor, three.ZeroFactor],
  ModulateX2: [three.DstColorFactor, three.SrcColorFactor],
  Screen: [three.OneFactor, three.OneMinusSrcColorFactor],
  Color: [three.OneFactor, three.OneMinusSrcColorFactor],
  Exclusion: [three.OneMinusDstColorFactor, three.OneMinusSrcColorFactor],
};

const SIDES: Record<string, three.Side | undefined> = { Off: three.DoubleSide, Front: three.BackSide };

/** Missing attributes read as they do in OpenGL, so vertex colours on a mesh without them give black here too. */
export function createShaderMaterial(parameters: three.ShaderMaterialParameters): three.ShaderMaterial {
  const material = new three.ShaderMaterial({ vertexShader, forceSinglePass: true, ...parameters });
  Object.assign(material.defaultAttributeValues, {
    surfaceColor: [0, 0, 0, 1],
    surfaceTangent: [0, 0, 0, 1],
    secondUv: [0, 0],
  });
  return material;
}

/** Draws an engine material by the engine's rules. */
export class SurfaceMaterial {
  readonly shader = createShaderMaterial({ fragmentShader });

  constructor(
    lighting: Lighting,
    private readonly textures: TextureSet,
  ) {
    Object.assign(this.shader.uniforms, lighting.uniforms);
  }

  /** Cheap enough to call while a slider is dragged: the shader is rebuilt only if a map or switch comes or goes. */
  show(material: Material, bucket = usualBucketOf(material)): void {
    const { shader } = this;
    const { model, values } = shadingOf(material);
    const defines: Record<string, number> = { [model]: 1, MOST_LIGHTS, ...(bucket === 'Sky' && { IN_SKY: 1 }) };
    const set = (name: string, value: unknown): unknown => ((shader.uniforms[name] ??= { value }).value = value);
    for (const [name, fallback] of Object.entries(DEFAULTS)) {
      const value = values[name];
      const fits = Array.isArray(fallback) ? Array.isArray(value) && value.length === 4 : typeof value === 'number';
      set(name, fits ? value : fallback);
    }
    for (const [name, value] of Object.entries(values).filter(([key]) => /^\w+$/.test(key))) {
      const texture = isTexture(value) && name.endsWith('Map') && this.textures.get(value, isDataSlot(name, model));
      if (texture) set(name, texture);
      if (texture || value === true) defines[`HAS_${name}`] = 1;
    }
    set('opaque', Number(!isBlended(material)));
    if (JSON.stringify(defines) !== JSON.stringify(shader.defines))
      Object.assign(shader, { defines, needsUpdate: true });
    this.applyRenderState(material, bucket);
  }

  private applyRenderState(material: Material, bucket: Bucket): void {
    const { Blend = 'Off', FaceCull = 'Back', DepthWrite, DepthTest, Wireframe } = material.renderState;
    const { shader } = this;
    const factors = BLEND_FACTORS[Blend];
    // To three.js, this only means that it is drawn late, and from back to front.
    shader.transparent = bucket === 'Transparent' || bucket === 'Translucent';
    shader.blending = isBlended(material) ? three.CustomBlending : three.NoBlending;
    [shader.blendSrc, shader.blendDst] = factors ?? [three.SrcAlphaFactor, three.OneMinusSrcAlphaFactor];
    shader.blendSrcAlpha = factors ? three.ZeroFactor : three.OneFactor;
    shader.blendDstAlpha = factors ? three.OneFactor : three.OneMinusSrcAlphaFactor;
    shader.side = SIDES[FaceCull] ?? three.FrontSide;
    shader.visible = FaceCull !== 'FrontAndBack';
    shader.depthWrite = DepthWrite !== 'Off';
    shader.depthTest = DepthTest !== 'Off';
    shader.wireframe = Wireframe === 'On';
  }
}

/** One colour, for what is drawn over a surface and has to move with it. */
export function createOverlayMaterial(
  color: number[],
  parameters: three.ShaderMaterialParameters,
): three.ShaderMaterial {
  return createShaderMaterial({
    fragmentShader: flatShader,
    uniforms: { color: { value: color }, lineLength: { value: 0 }, PointSize: { value: 3 } },
    transparent: true,
    depthWrite: false,
    side: three.DoubleSide,
    ...parameters,
  });
}
