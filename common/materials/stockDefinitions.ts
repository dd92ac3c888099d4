/** Our own description of the engine's three everyday materials: what an artist may set, and what it does. */
import { LIGHTING, PBR_LIGHTING, UNSHADED, LIGHT_MAPPED, type ParameterValue } from '../scene/material';
import type { MaterialDefinition, ParameterDefinition } from './definition';

type Row = [type: string, name: string, comment: string, fallback?: ParameterValue, range?: [number, number]];

const WHITE = [1, 1, 1, 1];
const UNIT: [number, number] = [0, 1];
const NEWER = 'jME 3.6.1 lacks this, and refuses a material that sets it.';

function section(name: string, rows: Row[]): ParameterDefinition[] {
  return rows.map(([type, parameter, comment, fallback, range]) => ({
    section: name,
    name: parameter,
    type,
    comment,
    fallback,
    range,
  }));
}

const CUTOFF: Row = ['Float', 'AlphaDiscardThreshold', 'Pixels whose alpha is below this are not drawn.', 0, UNIT];
const SECOND_UV: Row = ['Boolean', 'SeparateTexCoord', 'The light map uses the second UV set.'];
const INSTANCING: Row = ['Boolean', 'UseInstancing', 'Needed for geometry under an InstancedNode.'];
const BACK_SHADOWS: Row = ['Boolean', 'BackfaceShadows', 'Faces that turn away from the light receive shadows too.'];
const NORMAL_MAP: Row = ['Texture2D', 'NormalMap', 'Fine bumps, as directions in tangent space.'];

const PARALLAX = section('Parallax', [
  ['Texture2D', 'ParallaxMap', 'Heights, which shift the other maps with the angle of view.'],
  ['Float', 'ParallaxHeight', 'How deep the surface seems.', 0.05, [0, 0.2]],
  ['Boolean', 'SteepParallax', 'A slower method that holds up at low angles.'],
  ['Boolean', 'PackedNormalParallax', "The heights are in the normal map's alpha."],
]);

const GLOW = section('Bloom', [
  ['Color', 'GlowColor', 'What a BloomFilter in objects mode spreads around the model.'],
  ['Texture2D', 'GlowMap', 'The same, varying over the surface.'],
]);

const fog = (note = ''): ParameterDefinition[] =>
  section('Fog', [
    ['Boolean', 'UseFog', `Fades the surface with distance. ${note}`],
    ['Color', 'FogColor', `What it fades to. ${note}`],
    ['Vector2', 'LinearFog', `The distances at which fog begins and is complete. ${note}`],
    ['Float', 'ExpFog', `The density of exponential fog. ${note}`],
    ['Float', 'ExpSqFog', `The density of fog that thickens faster still. ${note}`],
  ]);

// prettier-ignore
const PBR_PARAMETERS = [
  ...section('Surface', [
    ['Color', 'BaseColor', "The surface's colour and opacity. Multiplies the map.", WHITE],
    ['Texture2D', 'BaseColorMap', 'Colour and opacity, varying over the surface.'],
    ['Float', 'Metallic', '0 for paint, wood and stone; 1 for bare metal, which needs a light probe in the game.', 1, UNIT],
    ['Float', 'Roughness', '0 is a mirror and 1 is chalk. Multiplies the map.', 1, UNIT],
    ['Texture2D', 'MetallicRoughnessMap', 'Roughness in green and metal in blue.'],
    NORMAL_MAP,
    ['Boolean', 'UseVertexColor', "Multiplies by the mesh's vertex colours. A mesh that has none turns black."],
    CUTOFF,
  ]),
  ...section('Emission', [
    ['Color', 'Emissive', 'Light that the surface gives off. jME 3.6.1 ignores it beside a map.'],
    ['Float', 'EmissiveIntensity', 'Multiplies the emission.', 2, [0, 10]],
    ['Texture2D', 'EmissiveMap', 'Emission, varying over the surface.'],
    ['Float', 'EmissivePower', "How sharply the emission's alpha dims it.", 3, [0, 10]],
  ]),
  ...section('Occlusion', [
    ['Boolean', 'AoPackedInMRMap', 'The red of the metallic-roughness map dims light from probes.'],
    ['Texture2D', 'LightMap', 'Baked light, or baked occlusion.'],
    ['Boolean', 'LightMapAsAOMap', 'The light map is occlusion. Keep this on in jME 3.9.0.'],
    SECOND_UV,
    ['Float', 'AoStrength', `How much occlusion counts. ${NEWER}`, 1, UNIT],
  ]),
  ...section('Specular and glossiness', [
    ['Boolean', 'UseSpecGloss', 'Use these in place of metal and roughness.'],
    ['Color', 'Specular', 'The colour of reflections.', WHITE],
    ['Float', 'Glossiness', '0 is chalk and 1 is a mirror.', 1, UNIT],
    ['Texture2D', 'SpecularGlossinessMap', 'Reflection colour, with glossiness in alpha.'],
    ['Texture2D', 'SpecularMap', 'Reflection colour alone.'],
    ['Texture2D', 'GlossinessMap', 'Glossiness alone, in red.'],
  ]),
  ...PARALLAX,
  ...fog(NEWER),
  ...section('Advanced', [
    ['Texture2D', 'MetallicMap', 'Metal alone, in red. Unused beside a metallic-roughness map.'],
    ['Texture2D', 'RoughnessMap', 'Roughness alone, in red. Unused beside a metallic-roughness map.'],
    ['Float', 'NormalType', '1 for normal maps from Blender and glTF; -1 for those made for DirectX.', -1, [-1, 1]],
    ['Float', 'NormalScale', `Strengthens or flattens the normal map. ${NEWER}`, 1, [0, 2]],
    ['Boolean', 'UseSpecularAA', `Calms flickering highlights. ${NEWER}`, true],
    ['Float', 'SpecularAASigma', `How readily highlights are widened. ${NEWER}`, 1, [0, 2]],
    ['Float', 'SpecularAAKappa', `How far highlights are widened at most. ${NEWER}`, 0.18, UNIT],
    ['Boolean', 'HorizonFade', 'Dims reflections that a normal map would take from behind the surface.'],
    BACK_SHADOWS,
    INSTANCING,
  ]),
];

// prettier-ignore
const LIGHTING_PARAMETERS = [
  ...section('Surface', [
    ['Texture2D', 'DiffuseMap', 'Colour and opacity, varying over the surface.'],
    ['Boolean', 'UseMaterialColors', 'Use the three colours below. Without this they are ignored.'],
    ['Color', 'Diffuse', 'The colour in direct light.', WHITE],
    ['Color', 'Ambient', 'The colour in ambient light.'],
    ['Color', 'Specular', 'The colour of highlights.'],
    ['Float', 'Shininess', 'Higher values give smaller highlights; 1 gives none.', 1, [1, 128]],
    ['Texture2D', 'SpecularMap', 'The colour of highlights, varying over the surface.'],
    NORMAL_MAP,
    ['Texture2D', 'AlphaMap', 'Opacity alone, in red.'],
    ['Boolean', 'UseVertexColor', "Multiplies by the mesh's vertex colours."],
    CUTOFF,
  ]),
  ...GLOW,
  ...PARALLAX,
  ...fog(),
  ...section('Advanced', [
    ['Texture2D', 'LightMap', 'Baked light, which multiplies the surface.'],
    SECOND_UV,
    ['Float', 'NormalType', `1 for normal maps from Blender and glTF; -1 for those made for DirectX. ${NEWER}`, -1, [-1, 1]],
    ['Texture2D', 'ColorRamp', 'Maps brightness to colour, for toon shading.'],
    ['TextureCubeMap', 'EnvMap', 'What the surface reflects.'],
    ['Boolean', 'EnvMapAsSphereMap', 'The reflection map is a picture of a mirror ball.'],
    ['Vector3', 'FresnelParams', 'The bias, scale and power of reflections at low angles.'],
    ['Boolean', 'VertexLighting', 'Works out light at the vertices only: faster and coarser.'],
    BACK_SHADOWS,
    INSTANCING,
  ]),
];

const UNSHADED_PARAMETERS = [
  ...section('Surface', [
    ['Color', 'Color', "The surface's colour and opacity. Multiplies the map.", WHITE],
    ['Texture2D', 'ColorMap', 'Colour and opacity, varying over the surface.'],
    ['Boolean', 'VertexColor', "Multiplies by the mesh's vertex colours."],
    CUTOFF,
  ]),
  ...GLOW,
  ...section('Advanced', [
    ['Texture2D', 'LightMap', 'Baked light, which multiplies the surface.'],
    SECOND_UV,
    ['Float', 'PointSize', 'The size of points, in pixels.', 1, [1, 32]],
    ['Float', 'DesaturationValue', '0 keeps the colours and 1 gives grey.', 0, UNIT],
    BACK_SHADOWS,
    INSTANCING,
  ]),
];

const SHARED_WITH_PBR = /^(Metallic|Roughness|Normal(Type|Scale)|UseInstancing)/;

const LIGHT_MAPPED_DEFINITION: MaterialDefinition = {
  path: LIGHT_MAPPED,
  parameters: [
    ...PBR_PARAMETERS.filter((each) => each.section === 'Surface' || each.section === 'Emission'),
    ...section('Baked light', [
      ['Float', 'LightMapStrength', 'Multiplies the baked light.', 1, [0, 4]],
      ['Texture2D', 'LightMap', 'The light that arrives, at the second UV set.'],
      ['Texture2D', 'LightDirectionMap', 'From which side it arrives, for the normal map.'],
    ]),
    ...PBR_PARAMETERS.filter((each) => each.section === 'Advanced' && SHARED_WITH_PBR.test(each.name)),
  ].map((each) => ({ ...each, comment: each.comment?.replace(/ jME 3\.6\.1 .*/, '') })),
};

export const STOCK_DEFINITIONS: MaterialDefinition[] = [
  { path: PBR_LIGHTING, parameters: PBR_PARAMETERS },
  { path: LIGHTING, parameters: LIGHTING_PARAMETERS },
  { path: UNSHADED, parameters: UNSHADED_PARAMETERS },
];

/** The engine's own, and the one that the studio writes. */
export const KNOWN_DEFINITIONS = [...STOCK_DEFINITIONS, LIGHT_MAPPED_DEFINITION];

export function stockDefinition(path: string): MaterialDefinition | undefined {
  return KNOWN_DEFINITIONS.find((definition) => definition.path === path);
}
