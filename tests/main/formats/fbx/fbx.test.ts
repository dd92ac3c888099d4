import { expect, test } from 'vitest';
import { attempt, convertedFiles, near } from '../../../support/convert';
import { drawnPoints } from '../../../support/drawn';

const SECOND = 46186158000;
const vector = (name: string, values: string) => `P: "${name}", "Vector3D", "", "A",${values}`;

/** A triangle in centimetres, as Maya writes one. */
const file = (properties: string, objects = '', connections = '') => `; FBX 7.4.0 project file
FBXHeaderExtension: { FBXVersion: 7400 }
Objects: {
  Geometry: 1, "Geometry::", "Mesh" { Vertices: *9 { a: 0,0,0,100,0,0,
    0,100,0 } PolygonVertexIndex: *3 { a: 0,1,-3 } }
  Model: 9007199254740993, "Model::Door", "Mesh" { Properties70: { ${properties} } }
  ${objects}
}
Connections: { C: "OO",9007199254740993,0  C: "OO",1,9007199254740993 ${connections} }`;

const turning = (flags: number) =>
  file(
    '',
    `AnimationStack: 3, "AnimStack::Spin", "" { }  AnimationLayer: 4, "AnimLayer::", "" { }  AnimationCurveNode: 5, "AnimCurveNode::R", "" { }
    AnimationCurve: 6, "AnimCurve::", "" { KeyTime: *2 { a: ${SECOND},${2 * SECOND} } KeyValueFloat: *2 { a: 0,360 }
      KeyAttrFlags: *1 { a: ${flags} } KeyAttrDataFloat: *4 { a: 0,0,0,0 } KeyAttrRefCount: *1 { a: 2 } }`,
    'C: "OO",4,3  C: "OO",5,4  C: "OP",5,9007199254740993, "Lcl Rotation"  C: "OP",6,5, "d|Z"',
  );

test('centimetres go into the vertices, so that the object has no scale', async () => {
  const { find } = await convertedFiles({ 'a.fbx': file(vector('Lcl Translation', '0,0,250')) });
  expect(find('Door').transform).toMatchObject({ translation: near([0, 0, 2.5]), scale: near([1, 1, 1]) });
  expect(find('Door').mesh.positions[3]).toBeCloseTo(1);
});

test.each([
  ['a pivot', [vector('RotationPivot', '100,0,0'), vector('Lcl Rotation', '0,0,90')], [1, -1, 0]],
  ['a scaling pivot', [vector('ScalingPivot', '100,0,0'), vector('Lcl Scaling', '3,3,3')], [-2, 0, 0]],
  ['a geometric offset', [vector('GeometricTranslation', '100,0,0'), vector('PreRotation', '0,0,90')], [0, 1, 0]],
  ['the usual order', [vector('GeometricTranslation', '0,100,0'), vector('Lcl Rotation', '90,0,90')], [0, 0, 1]],
  [
    'another order',
    [
      vector('GeometricTranslation', '0,100,0'),
      vector('Lcl Rotation', '90,0,90'),
      'P: "RotationOrder", "enum", "", "",5',
    ],
    [-1, 0, 0],
  ],
])('%s places the first vertex', async (_, properties, wanted) => {
  const { scene } = await convertedFiles({ 'a.fbx': file(properties.join('\n')) });
  expect(drawnPoints(scene)[0]).toEqual(near(wanted));
});

test.each([
  ['linear', 0x4, 90],
  ['cubic', 0x8, 56.25],
  ['constant', 0x2, 0],
])('a full turn between two %s keys is kept', async (_, flags, degrees) => {
  const { scene } = await convertedFiles({ 'a.fbx': turning(flags) });
  const angle = (degrees * Math.PI) / 180;
  expect(drawnPoints(scene, 'Spin', 0.25)[1]).toEqual(near([Math.cos(angle), Math.sin(angle), 0], 1));
});

test.each([
  [file('').slice(0, 200), 'cut short'],
  [`Kaydara FBX Binary  \0\x1a\0\x10\x1d\0\0${'\x7f'.repeat(40)}`, 'cut short or damaged'],
  [file('', '', 'C: "OO",9007199254740993,9007199254740993'), 'its own child'],
])('a broken file is refused in words', async (text, words) => {
  expect((await attempt({ 'a.fbx': text })).error).toContain(words);
});
