import { faceOf, type PackedCube } from '@common/lighting/packedCube';
import type { Probe } from '@common/lighting/probe';
import { identityTransform } from '@common/math/transform';
import { levelSize } from '@common/textures/image';
import * as jme from './classes';
import { loadVector, saveTransform, saveVector } from './math';
import { saveMesh } from './mesh';
import { create, valuesOf, type Savable, type Values } from './savable';
import { saveUserData } from './userData';

const FORMAT = 'RGB111110F';
const FACES = [0, 1, 2, 3, 4, 5];
/** A probe lights only what its area touches, and bends reflections by the distance from its centre over this. */
const PROBE_RADIUS = 1e5;

const SKY_DEFINITION = 'Common/MatDefs/Misc/Sky.j3md';
/** The shader draws the box around the camera at this size, which has to lie between the near and far planes. */
const SKY_EXTENT = 10;
/** The shader ignores this scale. It keeps the sky's parents from being culled, and the box out of the game's rays. */
const SKY_SCALE = 1e4;
const BOX_SIDES = [0, 2, 6, 4, 1, 5, 7, 3, 0, 4, 5, 1, 2, 3, 7, 6, 0, 1, 3, 2, 4, 6, 7, 5];

function saveCube({ size, levels }: PackedCube): Savable {
  const bytesOf = ({ buffer, byteOffset, byteLength }: Uint32Array) => new Uint8Array(buffer, byteOffset, byteLength);
  const hasMipmaps = levels.length > 1;
  const image = create(jme.Image, {
    ...{ format: FORMAT, width: size, height: size, colorSpace: 'Linear' },
    data: FACES.map((face) => Buffer.concat(levels.map((level) => bytesOf(faceOf(level, face))))),
    mipMapSizes: hasMipmaps ? Uint32Array.from(levels, ({ byteLength }) => byteLength / 6) : undefined,
  });
  return create(jme.TextureCubeMap, { image, minificationFilter: hasMipmaps ? 'Trilinear' : 'BilinearNoMipMaps' });
}

/** Gives undefined for a cube map that the studio would not have written. */
function loadCube(saved: Savable | undefined): PackedCube | undefined {
  const { image } = valuesOf(saved, jme.TextureCubeMap);
  const { format, width: size = 0, data = [], mipMapSizes = [0] } = valuesOf(image, jme.Image);
  const lengths = Array.from(mipMapSizes, (_, level) => 4 * levelSize(size, level) ** 2);
  const total = lengths.reduce((sum, length) => sum + length, 0);
  if (format !== FORMAT || data.length !== 6 || data.some(({ length }) => length !== total)) return undefined;
  let end = 0;
  const levels = lengths.map((length) => {
    const bytes = new Uint8Array(6 * length);
    end += length;
    data.forEach((face, i) => bytes.set(face.subarray(end - length, end), i * length));
    return new Uint32Array(bytes.buffer);
  });
  return { size, levels };
}

export function saveProbe({ harmonics, reflections, levelCount }: Probe, name: string): Savable {
  return create(jme.LightProbe, {
    name,
    color: create(jme.ColorRGBA, { r: 1, g: 1, b: 1, a: 1 }),
    position: saveVector([0, 0, 0]),
    area: create(jme.SphereProbeArea, { center: saveVector([0, 0, 0]), radius: PROBE_RADIUS }),
    ready: true,
    shCoeffs: harmonics.map(saveVector),
    prefilteredEnvMap: saveCube(reflections),
    nbMipMaps: levelCount,
  });
}

export function loadProbe(saved: Savable | undefined): Probe | undefined {
  const { shCoeffs = [], prefilteredEnvMap, nbMipMaps: levelCount = 1 } = valuesOf(saved, jme.LightProbe);
  const reflections = loadCube(prefilteredEnvMap);
  return reflections && shCoeffs.length === 9
    ? { harmonics: shCoeffs.map(loadVector), reflections, levelCount }
    : undefined;
}

function skyBox(): Savable {
  const positions = Float32Array.from({ length: 24 }, (_, i) => ((i / 3) & (1 << (i % 3)) ? SKY_EXTENT : -SKY_EXTENT));
  const indices = Uint32Array.from(
    { length: 36 },
    (_, i) => BOX_SIDES[Math.floor(i / 6) * 4 + [0, 1, 2, 0, 2, 3][i % 6]],
  );
  return saveMesh({
    name: 'Sky',
    mode: 'Triangles',
    positions,
    normals: positions,
    indices,
    uvs: [],
    morphTargets: [],
  });
}

export function saveSky(sky: PackedCube, spatial: Values<typeof jme.Spatial.fields>): Savable {
  const [texture, scale] = [saveCube(sky), saveVector([SKY_SCALE, SKY_SCALE, SKY_SCALE])];
  const parameters = [
    create(jme.MatParamTexture, { name: 'Texture', varType: 'TextureCubeMap', value_savable: texture, texture }),
    create(jme.MatParam, { name: 'NormalScale', varType: 'Vector3', value_savable: scale }),
  ];
  return create(jme.Geometry, {
    ...spatial,
    ...{ queue: 'Sky', cull_mode: 'Never', shadow_mode: 'Off' },
    transform: saveTransform({ ...identityTransform(), scale: [SKY_SCALE, SKY_SCALE, SKY_SCALE] }),
    // A collision shape that the game makes of a whole level leaves this geometry out.
    user_data: saveUserData({ JmePhysicsIgnore: { type: 'boolean', value: true } }, new Map()),
    mesh: skyBox(),
    material: create(jme.Material, {
      material_def: SKY_DEFINITION,
      render_state: create(jme.RenderState, { cullMode: 'Off', depthWrite: false }),
      parameters: new Map(parameters.map((parameter) => [parameter.values.name ?? '', parameter])),
    }),
  });
}

export const isSky = (spatial: Savable): boolean => valuesOf(spatial, jme.Spatial).queue === 'Sky';

export function loadSky(spatial: Savable): PackedCube | undefined {
  const { parameters } = valuesOf(isSky(spatial) ? valuesOf(spatial, jme.Geometry).material : undefined, jme.Material);
  return loadCube(valuesOf(parameters?.get('Texture'), jme.MatParam).value_savable);
}
