import { expect, test } from 'vitest';
import { attempt, convertedFiles, near } from '../../../support/convert';
import { flatPng, png } from '../../../support/images';
import { prepareTexture } from '@main/textures/prepare';

const SQUARE = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n';
const painted = (mtl: string, files = {}) =>
  convertedFiles({
    'a.obj': `mtllib my paint.mtl\n${SQUARE}usemtl P\nf 1/1 2/2 3/3 4/4`,
    'my paint.mtl': `newmtl P\n${mtl}`,
    ...files,
  });

test('a concave face keeps its area and its side', async () => {
  const corners = [
    [2, 1],
    [1, 1],
    [1, 2],
    [0, 2],
    [0, 0],
    [2, 0],
  ];
  const { find } = await convertedFiles({
    'L.obj': `${corners.map(([x, y]) => `v ${x} ${y} 0`).join('\n')}\nf -6 -5 -4 \\\n -3 -2 -1`,
  });
  const { positions, indices, normals } = find('L').mesh;
  const areas = [0, 3, 6, 9].map((at) => {
    const [a, b, c] = [0, 1, 2].map((i) => positions.subarray(indices[at + i] * 3));
    return ((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
  });
  expect([areas.reduce((a, b) => a + b), areas.every((area) => area >= 0), normals[2]]).toEqual([3, true, 1]);
});

test('groups are objects, smoothing groups blend normals, and lines stay', async () => {
  const roof = 'v -1 0 0\nv 0 1 0\nv 1 0 0\nv 0 1 -1\n';
  const { find, names } = await convertedFiles({
    'a.obj': `${roof}g Smooth\ns 1\nf 1 2 4\nf 2 3 4\ng Flat\ns off\nf 1 2 4\nf 2 3 4\ng Wire\nl 1 2 3`,
  });
  expect(names).toEqual(['Smooth', 'Flat', 'Wire']);
  expect(['Smooth', 'Flat'].map((name) => find(name).mesh.positions.length / 3)).toEqual([4, 6]);
  expect([...find('Smooth').mesh.normals.subarray(3, 6)]).toEqual(near([0, 1, 0]));
  expect(find('Wire').mesh).toMatchObject({ mode: 'Lines', indices: Uint32Array.of(0, 1, 1, 2) });
});

test.each([
  ['C:\\Users\\ann\\Desktop\\Wood.PNG', 'wood.png'],
  ['/home/bo/art/maps/old/wood.png', 'textures/wood.png'],
  ['..\\..\\gone\\sub dir\\wood.png', 'sub dir/wood.png'],
  ['bo\u0301rd.png', 'b\u00f3rd.png'],
])('the image %s is found as %s', async (given, present) => {
  const { materials, warnings } = await painted(`map_Kd -s 1 1 1 -bm 0.5 ${given}`, { [present]: flatPng([9, 9, 9]) });
  expect([warnings, materials[0].material.parameters.BaseColorMap.source.image.bytes?.length > 0]).toEqual([[], true]);
});

test('an opacity map joins the colour, a grey bump map becomes normals, and a specular map is told of', async () => {
  const files = {
    'c.png': flatPng([200, 0, 0]),
    'a.png': flatPng([70, 70, 70]),
    'b.png': png(256, 4, (x) => [x, x, x]),
  };
  const { materials, warnings } = await painted('map_Kd c.png\nmap_d a.png\nbump b.png\nmap_Ks a.png', files);
  const { parameters, renderState } = materials[0].material;
  const texel = async (map) => [
    ...(await prepareTexture({ recipe: map.source, mipmaps: false })).levels[0].data.subarray(40, 44),
  ];
  expect([await texel(parameters.BaseColorMap), renderState.Blend]).toEqual([[200, 0, 0, 70], 'Alpha']);
  expect(await texel(parameters.NormalMap)).toEqual([127, 128, 255, 255]);
  expect(warnings).toEqual([expect.stringContaining('map_ks')]);
});

test('text in UTF-16, a code page or with CRLF gives the same names', async () => {
  const text = `o Tür\r\n${SQUARE}f 1 2 3`;
  for (const bytes of [
    Buffer.from(`\ufeff${text}`),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(text, 'latin1'),
  ])
    expect((await convertedFiles({ 'a.obj': bytes })).names).toEqual(['Tür']);
});

test.each([
  [`${SQUARE}f 1 2 9`, 'uses a vertex that the file does not have'],
  [`${SQUARE}f 1 2 x`, 'Line 9: "x" is no number of a vertex'],
  ['v 1 2', 'Line 1: "v" has too few numbers'],
  ['\x64\x86\x05\0compiled', 'no Wavefront OBJ model'],
])('a broken file is refused in words', async (text, words) => {
  expect((await attempt({ 'a.obj': text })).error).toContain(words);
});
