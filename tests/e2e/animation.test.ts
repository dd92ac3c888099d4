import { expect, test } from 'vitest';
import { boundTo, Gltf, QUAD } from '../support/gltf';
import { sidecarOf } from './app';
import { BLUE, eventually, GREEN, RED, studioWith, UNLIT } from './fixtures';

/** A red "leg" at the left and a blue "arm" at the right, each of which one clip takes far out of sight. */
function character() {
  const gltf = new Gltf();
  const [leg, arm] = [gltf.node('Leg', { translation: [-1, 0, 0] }), gltf.node('Arm', { translation: [1, 0, 0] })];
  const skin = gltf.skin([leg, arm]);
  const paint = (color: number[]) => gltf.material(`M${color}`, { baseColorFactor: color }, UNLIT);
  [RED, BLUE].forEach((color, joint) =>
    gltf.object(`Limb${joint}`, { ...QUAD, ...boundTo(joint, 4), material: paint(color) }, { skin }),
  );
  const cover = {
    ...QUAD,
    POSITION: QUAD.POSITION.map((value, i) => (i % 3 === 2 ? 0.1 : value / 100)),
    material: paint(GREEN),
    targets: [{ POSITION: QUAD.POSITION }],
  };
  gltf.node('Face', { mesh: gltf.mesh(cover, { extras: { targetNames: ['Grow'] } }) });
  const track = (bone: number, x: number, lift: number): any => [
    bone,
    'translation',
    [0, 1, 2],
    [x, 0, 0, x, lift, 0, x, 0, 0],
  ];
  return gltf
    .clip('walk', track(leg, -1, 9), track(arm, 1, 0))
    .clip('wave', track(leg, -1, 0), track(arm, 1, 9))
    .glb();
}

async function open() {
  const studio = await studioWith({ 'Hero.glb': character() });
  await studio.app.canvas.press('1');
  const limbs = async () => [await studio.app.colorAt(0.3), await studio.app.colorAt(0.7)];
  return {
    ...studio,
    limbs,
    channel: (name: string) => studio.page.getByRole('group', { name: `Channel ${name}`, exact: true }),
  };
}

test('a clip is tried out, scrubbed and stepped without saving anything, and can be renamed and trimmed', async () => {
  const { app, project, page, limbs } = await open();
  await app.button('wave').click();
  await eventually(limbs).toEqual(['red', 'nothing']);
  await app.control('Time').fill('0');
  await eventually(limbs).toEqual(['red', 'blue']);
  await app.button('Next frame').click();
  await page.getByText('0.03 / 2.00 s').waitFor();
  expect(sidecarOf(project, 'Hero.glb')).toBeUndefined();

  await app.type('Name in the game', 'Greet');
  await app.type('Start', 1);
  await app.button('Greet').waitFor();
  await page.getByText('0.03 / 1.00 s').waitFor();
  await eventually(limbs).toEqual(['red', 'nothing']);
});

test('channels layer, mute, solo, mask and reorder, and the set-up reaches the j3o', async () => {
  const { app, project, page, limbs, channel } = await open();
  await app.tab('Channels');
  await app.control('Time').fill('1');
  await eventually(limbs).toEqual(['nothing', 'blue']);
  await app.button('Add a channel').click();
  await app.choose('Clip', 'wave', channel('Layer 2'));
  await eventually(limbs).toEqual(['nothing', 'nothing']);

  await app.button('Solo', channel('Layer 2')).click();
  await eventually(limbs).toEqual(['red', 'nothing']);
  await app.button('Solo', channel('Layer 2')).click();
  await app.type('Weight', 0, channel('Layer 2'));
  await eventually(limbs).toEqual(['nothing', 'blue']);
  await app.button('Undo').click();
  await app.button('Mute', channel('Action')).click();
  await eventually(limbs).toEqual(['red', 'nothing']);

  await channel('Layer 2').getByText('Layer 2').click();
  await app.button('Bone mask').click();
  await page.getByRole('checkbox', { name: 'Arm' }).uncheck();
  await eventually(limbs).toEqual(['red', 'blue']);
  await app.choose('Time function', 'There and back');
  await app.choose('Blending function', 'Fade in');
  await app.button('Move the channel down').click();
  const summary = (groups) =>
    groups?.[0].channels.map(({ name, clip, muted, mask, time, blend }) =>
      [name, clip, muted, mask, time.kind, blend.kind].join(' '),
    );
  const expected = [
    '_pose  false  loop fixed',
    'Layer 2 wave false bone:Leg thereAndBack fadeIn',
    'Action walk true  loop fixed',
  ];
  await eventually(() => summary(sidecarOf(project, 'Hero.glb').animation.groups)).toEqual(expected);
  await eventually(() =>
    summary(JSON.parse(/\{"version":1,"groups".*"shapeKeys":\{\}\}/.exec(project.output('Models/Hero.j3o'))[0]).groups),
  ).toEqual(expected);
});

test('a group for one node moves only that, and a shape key has a slider', async () => {
  const { app, project, page, limbs, channel } = await open();
  await app.tab('Channels');
  await app.control('Time').fill('1');
  await app.choose('Clip', 'Choose a clip…', channel('Action'));
  await page.getByRole('treeitem', { name: 'Arm', exact: true }).click();
  await app.button('Add a group for Arm').click();
  await app.choose('Clip', 'walk', channel('Action'));
  await eventually(limbs).toEqual(['red', 'blue']);
  await app.choose('Clip', 'wave', channel('Action'));
  await eventually(limbs).toEqual(['red', 'nothing']);

  await app.tab('Shape keys');
  await app.control('Grow slider').fill('1');
  await eventually(() => app.colorAt(0.45, 0.45)).toBe('green');
  await eventually(() => sidecarOf(project, 'Hero.glb').animation.shapeKeys).toEqual({ Face: { Grow: 1 } });
});
