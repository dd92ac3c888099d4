/** A small file of each model format that uses as much of its reader as it can. */
import { arrays, binaryFbx, Fbx, legacyFbx, SECOND } from '../support/fbx';
import { boundTo, Gltf, TRIANGLE } from '../support/gltf';
import { flatPng } from '../support/images';

export const BESIDE = { 'a.png': flatPng([9, 9, 9]) };

function fbx() {
  const file = new Fbx();
  const hip = file.node('Hip', { 'Lcl Scaling': [1, 2, 1], PreRotation: [0, 9, 0], RotationOrder: 1 }, 0, 'LimbNode');
  const knee = file.node('Knee', { InheritType: 2, 'Lcl Rotation': [0, 0, 30] }, hip, 'LimbNode');
  const layers = `LayerElementUV: 0 { MappingInformationType: "ByPolygonVertex" ${arrays({ UV: [0, 0, 1, 0, 0, 1], UVIndex: [0, 1, 2] })} }
    LayerElementNormal: 0 { MappingInformationType: "AllSame" ${arrays({ Normals: [0, 0, 1] })} }
    LayerElementMaterial: 0 { ${arrays({ Materials: [0] })} }`;
  const body = file.triangle('Body', { GeometricScaling: [2, 2, 2] }, 0, layers);
  file.skin(body, knee, hip);
  const look = { DiffuseColor: [1, 0, 0], Shininess: 20, Opacity: 0.5, EmissiveColor: [0, 1, 0], EmissiveFactor: 2 };
  const material = file.connect(file.add('Material', 'Red', '', look), body);
  file.connect(
    file.add('Texture', 'A', '', { Scaling: [2, 2, 1] }, 'RelativeFilename: "a.png"'),
    material,
    'DiffuseColor',
  );
  const group = file.node('Rock', {}, 0, 'LodGroup');
  for (const name of ['Near', 'Far']) file.triangle(name, { Visibility: 1 }, group);
  file.node('Lamp', { LightType: 2, Intensity: 50, OuterAngle: 40 }, 0, 'Light');
  file.node('Eye', { FieldOfView: 40, NearPlane: 1 }, 0, 'Camera');
  const take = file.take(2);
  const [base, upper] = [file.layer(take), file.layer(take, { Weight: 50 })];
  file.curve(base, knee, 'Lcl Rotation.X', [0, 40], {
    flags: 0x108,
    body: 'Post-Extrapolation: { Type: M Repetition: -1 }',
  });
  file.curve(upper, knee, 'Lcl Rotation.Y', [0, 40], { flags: 0x208 });
  file.curve(base, file.shapeKey(body, [100]), 'DeformPercent', [0, 100]);
  return file.text();
}

const source = (id: string, values: string, stride = 1, kind = 'float') =>
  `<source id="${id}"><${kind}_array>${values}</${kind}_array><technique_common><accessor stride="${stride}"/></technique_common></source>`;
const input = (semantic: string, id: string, offset = 0) =>
  `<input semantic="${semantic}" source="#${id}" offset="${offset}"/>`;

const DAE = `<?xml version="1.0"?><COLLADA><asset><unit meter="0.1"/><up_axis>Z_UP</up_axis></asset>
<library_images><image id="i"><init_from>a.png</init_from></image></library_images>
<library_effects><effect id="e"><profile_COMMON><technique><phong><diffuse><texture texture="i"/></diffuse>
<emission><color>0 1 0 1</color></emission><shininess><float>20</float></shininess>
<transparency><float>0.5</float></transparency></phong></technique></profile_COMMON></effect></library_effects>
<library_materials><material id="m"><instance_effect url="#e"/></material></library_materials>
<library_lights><light id="l"><technique_common><point><color>1 1 1</color></point></technique_common></light></library_lights>
<library_geometries><geometry id="g"><mesh>${source('p', '0 0 0 1 0 0 0 0 1', 3)}${source('uv', '0 0 1 0 0 1', 2)}
<vertices id="v">${input('POSITION', 'p')}</vertices>
<polylist material="slot">${input('VERTEX', 'v')}${input('TEXCOORD', 'uv', 1)}<vcount>3</vcount><p>0 0 1 1 2 2</p></polylist>
</mesh></geometry></library_geometries>
<library_controllers><controller id="skin"><skin source="#g">${source('names', 'pole', 1, 'Name')}
${source('binds', '1 0 0 -5 0 1 0 0 0 0 1 0 0 0 0 1', 16)}${source('shares', '1')}
<joints>${input('JOINT', 'names')}${input('INV_BIND_MATRIX', 'binds')}</joints>
<vertex_weights>${input('JOINT', 'names')}${input('WEIGHT', 'shares', 1)}<vcount>1 1 1</vcount><v>0 0 0 0 0 0</v></vertex_weights>
</skin></controller></library_controllers>
<library_animations><animation id="a">${source('t', '0 1')}${source('o', '0 90')}
<sampler id="s">${input('INPUT', 't')}${input('OUTPUT', 'o')}</sampler><channel source="#s" target="bone/turn.ANGLE"/></animation></library_animations>
<library_visual_scenes><visual_scene>
<node id="bone" sid="pole" type="JOINT"><translate>5 0 0</translate><rotate sid="turn">0 0 1 0</rotate></node>
<node name="Lamp"><instance_light url="#l"/></node>
<node name="Flag"><instance_controller url="#skin"><skeleton>#bone</skeleton><bind_material><technique_common>
<instance_material symbol="slot" target="#m"/></technique_common></bind_material></instance_controller></node>
</visual_scene></library_visual_scenes></COLLADA>`;

const OBJ = `mtllib a.mtl\no Sign\nv 0 0 0 1 0 0\nv 1 0 0 0 1 0\nv 1 1 0 0 0 1\nv 0 1 0 1 1 1\nvt 0 0\nvt 1 1\nvn 0 0 1
usemtl Red\ns 1\nf 1/1/1 2/2/1 3/1/1 -1/2/1\ng Wire\nl 1 2 3\np 4\n`;
const MTL = `newmtl Red\nKd 1 0 0\nKe 0 1 0\nNs 20\nd 0.5\nPr 0.5\nPm 1\nmap_Kd -s 2 2 1 -o 0.5 0 0 a.png\nbump -bm 2 a.png\n`;

function gltf() {
  const file = new Gltf();
  const material = file.material('Red', {
    baseColorFactor: [1, 0, 0, 1],
    roughnessFactor: 0.5,
    metallicFactor: 0,
    baseColorTexture: file.texture('a.png'),
  });
  Object.assign(file.json.materials[material], { emissiveFactor: [0, 1, 0], alphaMode: 'MASK', alphaCutoff: 0.4 });
  const bone = file.node('Bone', { translation: [0, 1, 0], rotation: [0, 0, 0, 1], scale: [1, 2, 1] });
  const shape = { ...TRIANGLE, TEXCOORD_0: [0, 0, 1, 0, 0, 1], ...boundTo(0), targets: [TRIANGLE], material };
  file.object('Body', shape, { skin: file.skin([bone]), weights: [0.5], extras: { list: [1, 'a'] } });
  file.node('Eye', { camera: 0, extensions: { KHR_lights_punctual: { light: 0 } } });
  Object.assign(file.json, {
    cameras: [{ type: 'perspective', perspective: { yfov: 1, znear: 0.1 } }],
    extensionsUsed: ['KHR_lights_punctual'],
    extensions: { KHR_lights_punctual: { lights: [{ type: 'spot', color: [1, 1, 1], intensity: 2, spot: {} }] } },
  });
  return Buffer.from(file.clip('Go', [bone, 'translation', [0, 1], [0, 0, 0, 1, 0, 0]]).glb());
}

const GLB = gltf();
const jsonEnd = 20 + GLB.readUInt32LE(12);
const json = JSON.parse(GLB.subarray(20, jsonEnd).toString());
json.buffers[0].uri = 'a.bin';
const LEGACY = legacyFbx(`0,0,U,s,10,20,a,0.5,0.5,${SECOND},100,C,n,${2 * SECOND},50,L`);

/** The first file of each is the one to damage. */
export const MODEL_SAMPLES: Record<string, Record<string, string | Uint8Array>> = {
  'text FBX': { 'a.fbx': fbx() },
  'binary FBX': { 'a.fbx': binaryFbx(fbx()) },
  'FBX 6': { 'a.fbx': LEGACY },
  DAE: { 'a.dae': DAE },
  OBJ: { 'a.obj': OBJ, 'a.mtl': MTL },
  MTL: { 'a.mtl': MTL, 'a.obj': OBJ },
  glTF: { 'a.gltf': JSON.stringify(json), 'a.bin': GLB.subarray(jsonEnd + 8) },
  GLB: { 'a.glb': GLB },
};
