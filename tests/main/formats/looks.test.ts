import { expect, test } from 'vitest';
import { bakeRecipe } from '@main/textures/bake';
import { convertedFiles, near } from '../../support/convert';
import { flatPng, png, texelAt } from '../../support/images';

const FILES = { 'grey.png': flatPng([64, 64, 64]), 'red.png': flatPng([255, 0, 0]), 'black.png': flatPng([0, 0, 0]) };

async function look(files: object) {
  const model = await convertedFiles({ ...files, ...FILES });
  const { parameters, renderState } = model.materials[0].material;
  const texel = async (slot: string) => texelAt((await bakeRecipe(parameters[slot].source)).pixels, 0, 0);
  const drawn = renderState.Blend ? 'blended' : parameters.AlphaDiscardThreshold ? 'cut out' : 'solid';
  return { ...model, ...parameters, texel, drawn, uvs: [...(model.find('a').mesh.uvs[0] ?? [])] };
}

const obj = (mtl: string, files = {}, head = '') =>
  look({
    'a.obj': 'mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl P\nf 1/1 2/1 3/1',
    'a.mtl': `${head}newmtl P\n${mtl}`,
    ...files,
  });

const properties = (values: object) =>
  `Properties70: { ${Object.entries(values).map(([name, value]) => `P: "${name}", "", "", "A",${value} `)} }`;

function fbx(values: object, maps = {}, { texture = {}, objects = '', links = '' } = {}) {
  const slots = Object.entries(maps);
  const textures = slots.map(([, file], i) => `Texture: 4${i}, "", "" { ${properties(texture)} FileName: "${file}" }`);
  return look({
    'a.fbx': `Objects: { Model: 1, "Model::a", "Mesh" { }
      Geometry: 2, "", "Mesh" { Vertices: 0,0,0,1,0,0,0,1,0 PolygonVertexIndex: 0,1,-3
        LayerElementUV: 0 { MappingInformationType: "ByPolygonVertex" UV: 0,0,1,0,0,1 } }
      Material: 3, "Material::P", "" { ${properties(values)} } ${textures.join(' ')} ${objects} }
      Connections: { C: "OO",1,0 C: "OO",2,1 C: "OO",3,1 ${slots.map(([slot], i) => `C: "OP",4${i},3,"${slot}" `)} ${links} }`,
  });
}

function dae(shader: string, binding = '') {
  const source = (id: string, values: string, stride: number) =>
    `<source id="${id}"><float_array>${values}</float_array><technique_common><accessor stride="${stride}"/></technique_common></source>`;
  return look({
    'a.dae': `<COLLADA><image id="i"><init_from>black.png</init_from></image>
      <effect id="e"><profile_COMMON><technique><lambert>${shader}</lambert></technique></profile_COMMON></effect>
      <material id="m"><instance_effect url="#e"/></material>
      <geometry id="g"><mesh>${source('p', '0 0 0 1 0 0 0 1 0', 3)}${source('u', '0 0 1 0 0 1', 2)}${source('w', '5 0 6 0 5 1', 2)}
        <triangles material="s"><input semantic="POSITION" source="#p"/><input semantic="TEXCOORD" source="#u" set="1"/>
        <input semantic="TEXCOORD" source="#w" set="2"/><p>0 1 2</p></triangles></mesh></geometry>
      <library_visual_scenes><visual_scene><node name="a"><instance_geometry url="#g">
        <instance_material symbol="s" target="#m">${binding}</instance_material>
      </instance_geometry></node></visual_scene></library_visual_scenes></COLLADA>`,
  });
}

test.each([
  ['solid', (x: number) => 255 - (x % 5)],
  ['cut out', (x: number) => Math.min(255, Math.max(0, (x - 30) * 90))],
  ['blended', (x: number) => x * 4],
  ['blended', (x: number) => (x < 8 ? 120 : x < 16 ? 0 : 255)],
])('the pixels make a material %s, as a mask or as the alpha of its colour', async (drawn, alphaAt) => {
  const files = {
    'mask.png': png(64, 64, (x) => Array(3).fill(alphaAt(x))),
    'leaf.png': png(64, 64, (x) => [0, 99, 0, alphaAt(x)]),
  };
  for (const mtl of ['map_Kd red.png\nmap_d mask.png', 'map_d mask.png', 'map_Kd leaf.png'])
    expect((await obj(mtl, files)).drawn).toBe(drawn);
});

test('a colour image without alpha is no mask of itself, and black is opaque under RGB_ZERO', async () => {
  expect((await obj('map_Kd grey.png\nmap_d grey.png')).drawn).toBe('solid');
  const { drawn, warnings } = await dae('<transparent opaque="RGB_ZERO"><texture texture="i"/></transparent>');
  expect([drawn, warnings]).toEqual(['solid', []]);
});

test('gloss is turned into roughness, except where Blender has put roughness in its place', async () => {
  const max = { '3dsMax|main|baseColor': '1,1,1', '3dsMax|main|useGlossiness': 1, '3dsMax|main|roughness': 0.1 };
  const models = [
    await obj('map_Ns grey.png'),
    await fbx({}, { ShininessExponent: 'grey.png' }),
    await fbx(max, { '3dsMax|main|Roughness_Map': 'grey.png' }),
    await obj('map_Ns grey.png', {}, '# Blender 4.2 MTL File\n'),
    await obj('map_Pr grey.png\nmap_Ns black.png'),
  ];
  const texels = await Promise.all(models.map(({ texel }) => texel('RoughnessMap')));
  expect(texels.map(([red]) => red)).toEqual([191, 191, 191, 64, 64]);
  expect((await fbx(max)).Roughness).toBeCloseTo(0.9);
});

test("Stingray's switches count, and its repeat", async () => {
  const model = await fbx(
    { 'Maya|base_color': '1,1,1', 'Maya|use_roughness_map': 0, 'Maya|roughness': 0.3, 'Maya|uv_scale': '2,1' },
    { 'Maya|TEX_color_map': 'red.png', 'Maya|TEX_roughness_map': 'grey.png', 'Maya|TEX_brdf_lut': 'lut.dds' },
  );
  expect([model.RoughnessMap, model.Roughness, model.uvs[2], model.warnings]).toEqual([undefined, 0.3, 2, []]);
});

test('Standard Surface keeps its glow and opacity', async () => {
  const values = { base: 0.8, baseColor: '1,0,0', emission: 0.5, emissionColor: '1,0.5,0', opacity: '0.4,0.4,0.4' };
  const model = await fbx(Object.fromEntries(Object.entries(values).map(([name, value]) => [`Maya|${name}`, value])));
  expect(model).toMatchObject({ drawn: 'blended', BaseColor: near([0.8, 0, 0, 0.4]), Emissive: [0.5, 0.25, 0, 1] });
});

test("an image is found behind 3ds Max's shader nodes", async () => {
  const model = await fbx(
    { '3dsMax|Parameters|base_color': '1,1,1' },
    { '3dsMax|Parameters|base_metalness_map': '' },
    {
      objects: `Texture: 9, "", "" { ${properties({ '3dsMax|OSLBitmap2|Filename': '"D:\\grey.png"' })} }`,
      links: 'C: "OP",9,40,"3dsMax|parameters|sourceMap"',
    },
  );
  expect([(await model.texel('MetallicMap'))[0], model.warnings]).toEqual([64, []]);
});

test('a missing glow map gives no glow', async () => {
  const { Emissive, warnings } = await obj('Ke 1 1 1\nmap_Ke gone.png');
  expect([Emissive, warnings]).toEqual([undefined, [expect.stringContaining('"gone.png" is missing')]]);
});

test("a texture's rotation, repeat and UV set are kept", async () => {
  const turned = await fbx({}, { DiffuseColor: 'red.png' }, { texture: { Rotation: '0,0,90' } });
  expect(turned.uvs).toEqual(near([0, 1, 0, 0, -1, 1]));
  const diffuse = '<diffuse><texture texture="i" texcoord="UV"><extra><repeatU>3</repeatU></extra></texture></diffuse>';
  expect((await dae(diffuse)).uvs).toEqual(near([0, 1, 3, 1, 0, 0]));
  expect((await dae(diffuse, '<bind_vertex_input semantic="UV" input_set="2"/>')).uvs[0]).toBeCloseTo(15);
});

test('an image that is embedded in padded pieces is whole', async () => {
  const bytes = Buffer.from(flatPng([1, 2, 3]));
  const pieces = [bytes.subarray(0, 10), bytes.subarray(10)].map((piece) => `"${piece.toString('base64')}"`);
  const extra = { objects: `Video: 9, "", "" { Content: ,${pieces} }`, links: 'C: "OO",9,40' };
  expect(await (await fbx({}, { DiffuseColor: 'in.png' }, extra)).texel('BaseColorMap')).toEqual([1, 2, 3, 255]);
});

test.each([[FILES['red.png'].subarray(0, 40)], [''], ['8BPS and no more']])(
  'an image that cannot be read leaves a placeholder and a warning',
  async (content) => {
    const { BaseColorMap, warnings } = await obj('map_Kd bad.png', { 'bad.png': content });
    expect([BaseColorMap.source.image.bytes, warnings]).toEqual([
      undefined,
      [expect.stringMatching(/bad.png" cannot be read/)],
    ]);
  },
);

test('an empty MTL, a NaN normal and colours up to 255 are put up with', async () => {
  const points = ['0 0 0', '1 0 0', '0 1 0'].map((point) => `v ${point} 255 0 0\n`).join('');
  const { find, warnings } = await look({
    'a.obj': `mtllib a.mtl\n${points}vn -1.#IND00 1.#QNAN0 nan # broken\nusemtl P\nf 1//1 2//1 3//1`,
    'a.mtl': '',
  });
  const { normals, colors } = find('a').mesh;
  expect([...normals.subarray(0, 3), ...colors.subarray(0, 3)]).toEqual(near([0, 0, 1, 1, 0, 0]));
  expect(warnings[0]).toContain('"a.mtl" is empty');
});
