import { expect, test } from 'vitest';
import { fromEuler, toEuler } from '@main/formats/fbx/euler';
import { convertedFiles, near } from '../../../support/convert';
import { drawnPoints } from '../../../support/drawn';
import { binaryFbx, Fbx, legacyFbx, SECOND } from '../../../support/fbx';

async function cornerAt(file: Fbx | string | Uint8Array, time: number, corner = 0) {
  const { scene } = await convertedFiles({ 'a.fbx': file instanceof Fbx ? file.text() : file });
  return drawnPoints(scene, 'Go', time)[corner];
}

function sliding(values: number[], options: object, end = values.length - 1, start = 0) {
  const file = new Fbx();
  file.curve(file.layer(file.take(end, start)), file.triangle('Door'), 'Lcl Translation.X', values, options);
  return file;
}

const [bothReachFar] = new Float32Array(Uint16Array.of(9000, 1000).buffer);

// Halfway between two keys a second apart, a curve is at their mean plus an eighth of the difference of their slopes.
test.each([
  ['automatic', 0x108, [0, 0, 0, 0], 0.5 + (1 - 4) / 8],
  ['biased', 0x108, [100, -100, 0, 0], 0.5 + (1 - 7) / 8],
  ['clamped', 0x6108, [0, 0, 0, 0], 0.5 + (0 - 3) / 8],
  ['TCB', 0x208, [0.5, 0, 0, 0], 0.5 + (0.5 - 2) / 8],
  ['user', 0x408, [2, 0, 0, 0], 0.5 + 2 / 8],
  ['step-next', 0x102, [0, 0, 0, 0], 1],
])('%s tangents shape the curve', async (_, flags, data, wanted) => {
  expect((await cornerAt(sliding([0, 1, 8], { flags, data }), 0.5))[0]).toBeCloseTo(wanted, 2);
});

test('weighted tangents shift the middle of the curve in time', async () => {
  const file = sliding([0, 1], { flags: 0x3000408, data: [0, 0, bothReachFar, 0] });
  expect((await cornerAt(file, 0.8))[0]).toBeCloseTo(0.5, 2);
});

test.each([
  ['Post', 'R', -1, 2.25, 1.25],
  ['Post', 'R', 1, 2.25, 2],
  ['Post', 'M', -1, 1.25, 1.75],
  ['Post', 'A', -1, 2.25, 3.25],
  ['Post', 'K', -1, 2.5, 3.5],
  ['Post', 'C', -1, 2.5, 2],
  ['Pre', 'R', -1, -0.25, 1.75],
  ['Pre', 'A', -1, -1.25, -0.25],
])('%s-extrapolation %s, repeated %i times, goes on beyond the keys', async (side, type, count, time, wanted) => {
  const body = `${side}-Extrapolation: { Type: ${type} Repetition: ${count} }`;
  expect((await cornerAt(sliding([1, 2], { body }, 3, -2), time + 2))[0]).toBeCloseTo(wanted, 2);
});

test.each([
  ['adds', {}, 6],
  ['adds by its weight', { Weight: 50 }, 4],
  ['overrides', { BlendMode: 1 }, 4],
  ['blends', { BlendMode: 2, Weight: 25 }, 2.5],
  ['is muted', { Mute: 1 }, 2],
])('an upper layer that %s', async (_, properties, wanted) => {
  const file = new Fbx();
  const [door, take] = [file.triangle('Door'), file.take(1)];
  file.curve(file.layer(take), door, 'Lcl Translation.X', [0, 2]);
  file.curve(file.layer(take, properties), door, 'Lcl Translation.X', [0, 4]);
  expect((await cornerAt(file, 1))[0]).toBeCloseTo(wanted);
});

test.each([
  ['as turns', 0, [0, 0, 1]],
  ['angle by angle', 1, [0, 1, 0]],
])('layers add rotations %s', async (_, RotationAccumulationMode, wanted) => {
  const file = new Fbx();
  const [door, take] = [file.triangle('Door'), file.take(1)];
  file.curve(file.layer(take), door, 'Lcl Rotation.X', [0, 90]);
  file.curve(file.layer(take, { RotationAccumulationMode }), door, 'Lcl Rotation.Z', [0, 90]);
  expect(await cornerAt(file, 1, 1)).toEqual(near(wanted, 2));
});

test.each(['XYZ', 'XZY', 'YZX', 'YXZ', 'ZXY', 'ZYX'])('angles in the order %s survive a quaternion', (order) => {
  expect(toEuler(fromEuler([20, -50, 70], order), order)).toEqual(near([20, -50, 70]));
});

test.each([
  ['along its own axes', 0, [3, 3, 0]],
  ['as a matrix', 1, [3, 1, 0]],
  ['not at all', 2, [3, 1, 0]],
])('a turned child inherits an uneven scale %s', async (_, InheritType, wanted) => {
  const file = new Fbx();
  const arm = file.node('Arm');
  file.triangle('Hand', { InheritType, 'Lcl Translation': [1, 0, 0], 'Lcl Rotation': [0, 0, 90] }, arm);
  file.curve(file.layer(file.take(1)), arm, 'Lcl Scaling.X', [1, 3]);
  expect(await cornerAt(file, 1, 1)).toEqual(near(wanted, 2));
  expect((await cornerAt(file, 1, 2))[0]).toBeCloseTo(InheritType === 1 ? 0 : 2);
});

test.each([
  [
    [2, 2, 2],
    ['Hip', 'Knee'],
  ],
  [
    [2, 1, 1],
    ['Hip', 'Hip_scale', 'Knee'],
  ],
])('a bone with the scale %j, which its child ignores, gives the bones %j', async (scale, names) => {
  const file = new Fbx();
  const hip = file.node('Hip', { 'Lcl Scaling': scale }, 0, 'LimbNode');
  const knee = file.node('Knee', { InheritType: 2, 'Lcl Rotation': [0, 0, 90] }, hip, 'LimbNode');
  file.skin(file.triangle('Leg'), knee, hip);
  const { scene } = await convertedFiles({ 'a.fbx': file.text() });
  expect(scene.skins[0].joints.map(({ name }) => name).sort()).toEqual(names);
  expect(drawnPoints(scene).slice(1)).toEqual([near([0, 1, 0]), near([-1, 0, 0])]);
});

test.each([
  ['Blender', [100, 50, 0], [1, 0.5, 0]],
  ['Maya', [50], [2, 2, 2]],
])('the full weights of a shape key from %s count', async (creator, weights, wanted) => {
  const file = new Fbx(creator);
  file.shapeKey(file.triangle('Face'), weights, 100);
  const { scene } = await convertedFiles({ 'a.fbx': file.text() });
  expect(drawnPoints(scene).map(([, , z]) => z)).toEqual(near(wanted));
});

test('objects from Blender inherit as matrices, whatever the file says', async () => {
  const file = new Fbx('Blender');
  const arm = file.node('Arm', { 'Lcl Scaling': [3, 1, 1] });
  file.triangle('Hand', { InheritType: 0, 'Lcl Rotation': [0, 0, 90] }, arm);
  expect(await cornerAt(file, 0, 1)).toEqual(near([0, 1, 0]));
});

test('FBX 6 has the same clip as text, in binary and in big-endian binary', async () => {
  const text = legacyFbx(`0,0,U,s,200,0,n,${SECOND},100,C,s,${2 * SECOND},76,L`);
  for (const file of [text, binaryFbx(text), binaryFbx(text, true)]) {
    expect((await cornerAt(file, 0.5))[0]).toBeCloseTo(0.75);
    expect((await cornerAt(file, 1.5))[0]).toBeCloseTo(1);
  }
});

test('a take of over an hour is left out with a warning', async () => {
  const { scene, warnings } = await convertedFiles({ 'a.fbx': legacyFbx(`0,0,L,${4000 * SECOND},1,L`) });
  expect([scene.clips, warnings]).toEqual([[], [expect.stringMatching(/"Go" lasts over an hour/)]]);
});
