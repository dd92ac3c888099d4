// Takes the manual's pictures from the running app: `npm run screenshots`, with a display and the corpus.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pngQuantize, Transformer } from '@napi-rs/image';
import { blenderRuntime } from '../../scripts/blenderRuntime.mjs';
import { HEIGHT, startGame, WIDTH } from '../install/game';
import { CORPUS, readFiles, removeScratchFolders, scratchFolder } from '../support/files';
import { App, configuredProject } from './app';
import { courtyard } from './courtyard';
import { blenderBesideEngine } from './lightPictures';

const OUTPUT = process.argv[2] ?? 'docs/images';

async function save(name: string, png: Buffer) {
  writeFileSync(join(OUTPUT, `${name}.png`), await pngQuantize(png, { minQuality: 0, maxQuality: 100 }));
}

async function shoot(app: App, name: string) {
  await app.page.mouse.move(0, 0);
  await sleep(2500);
  await save(name, await app.page.screenshot());
}

async function sample() {
  const app = await App.start();
  await app.button('Open the sample').waitFor();
  await shoot(app, 'welcome');
  await app.button('Open the sample').click();
  await app.button('All up to date').waitFor();
  await app.button('Wave').click();
  await app.control('Time').fill('0.2');
  await shoot(app, 'studio');

  await app.page.getByRole('treeitem', { name: 'Rig', exact: true }).click();
  await app.tab('Object');
  await app.type('health', 80);
  await app.control('New key').fill('drops');
  await app.choose('New type', 'List');
  await app.button('Add user data').click();
  await app.choose('New type', 'Text', app.page.getByRole('group', { name: 'Add to drops' }));
  await app.button('Add to drops').click();
  await app.type('drops 0', 'banana');
  await app.tab('Shape keys');
  await shoot(app, 'properties');

  await app.button('Settings').click();
  await app.tab('Input');
  await app.button('Add a binding for Frame selected').click();
  await app.page.keyboard.press('g');
  await shoot(app, 'input');
  await app.close();
}

/** Follows the page "Getting started". */
async function firstSteps() {
  process.env.JME_STUDIO_BLENDER = blenderRuntime();
  const app = await App.start();
  await app.button('Open the sample').click();
  await app.button('All up to date').waitFor();
  const sample = join(app.userData, 'Sample');
  const saveCube = `import bpy, sys
bpy.data.materials['Material'].node_tree.nodes['Principled BSDF'].inputs['Base Color'].default_value = (0.8, 0.03, 0.03, 1)
bpy.ops.wm.save_as_mainfile(filepath=sys.argv[1])`;
  execFileSync(blenderRuntime(), ['-c', saveCube, join(sample, 'Jungle/Cube.blend')]);
  await app.asset('Cube.blend').click();
  await app.page.getByRole('treeitem', { name: 'Cube', exact: true }).last().waitFor();
  await sleep(3000);
  await shoot(app, 'cube');
  await app.reimport();
  await app.close();

  const game = startGame(join(sample, 'game'), 'mvn', '-B', '-q');
  try {
    while (game.shareOf((red, green) => red > 150 && green < 0.4 * red) < 0.005) await sleep(1000);
    await save('starter', Transformer.fromRgbaPixels(game.picture(), WIDTH, HEIGHT).pngSync());
  } finally {
    game.stop();
  }
}

async function finishes() {
  const app = await App.start({ preferences: { link: true } });
  await app.button('Open the sample').click();
  await app.button('All up to date').waitFor();
  await app.button('Contrast and stereo').click();
  for (const [label, value] of Object.entries({
    'Lower limit': 0.02,
    'Upper limit': 0.6,
    'Blue scale': 0.7,
    'Before and after': 0.5,
  }))
    await app.type(label, value);
  await app.button('Save filter').click();
  await shoot(app, 'contrast');
  await app.button('Remove filter').click();
  await app.button('Close contrast and stereo').click();
  await app.tab('Asset');
  for (const scale of [2, 1]) await app.type('Scale', scale).then(() => sleep(1500));
  await app.button('Contrast and stereo').click();
  await app.button('Contrast adjustment').click();
  await app.control('Two eyes').check();
  for (let step = 0; step < 4; step++) await app.canvas.press('Equal');
  await shoot(app, 'stereo');
  await app.control('Two eyes').uncheck();
  await app.page.keyboard.press('Escape');

  await app.canvas.press('Home');
  await app.menu('Typed materials and Java helpers…');
  await shoot(app, 'game');
  await app.button('Close').click();
  await app.folder('').click();
  await app.choose('Largest texture', '2048 px');
  await app.folder('props').click();
  await app.choose('Origin', 'Bottom centre');
  await shoot(app, 'folders');
  for (let step = 0; step < 2; step++) await app.button(/^Undo/).click();
  await app.button('Back to the asset').click();
  await app.button('Settings').click();
  await app.tab('Project');
  await app.type('Android assets root', '../android');
  await app.button('Close').click();
  await app.reimport();
  await app.open('props/Barrel.gltf');
  await app.choose('Build', 'Android');
  await app.tab('Textures');
  await shoot(app, 'android');

  await app.menu('Restore a backup…');
  await shoot(app, 'backups');
  await app.button('Close').click();

  await app.tab('Effects');
  for (const preset of ['Smoke', 'Spark trails', 'Flame']) {
    await app.choose('Preset', preset);
    await app.button('Add the effect').click();
    await app.type('Position Y', preset === 'Smoke' ? 1.3 : 0.95);
  }
  await app.type('Size from', 0.5);
  await app.type('Radius', 0.15);
  await app.control('Preset').scrollIntoViewIfNeeded();
  for (const key of ['Minus', 'Minus', 'Minus', ...Array(3).fill('Control+Digit8')]) await app.canvas.press(key);
  await shoot(app, 'effects');
  console.log(app.errors.join('\n'));
  await app.close();
}

async function corpus() {
  const project = configuredProject();
  const copy = (from: string, to: string) =>
    project.write(
      Object.fromEntries(Object.entries(readFiles(join(CORPUS, from))).map(([name, bytes]) => [join(to, name), bytes])),
    );
  copy('game/kaykit-adventurers/Characters/gltf', 'characters');
  copy('pbr/MaterialsVariantsShoe/glTF', 'shop');
  copy('game/kaykit-dungeon', 'dungeon');
  const folder = join(project.home, 'Castle');
  cpSync(project.folder, folder, { recursive: true });
  const app = await App.start({ folder, userData: scratchFolder() });
  await app.reimport();

  await app.open('characters/Knight.glb');
  await app.tab('Channels');
  await app.choose('Clip', 'Walking_A', app.page.getByRole('group', { name: 'Channel Action' }));
  await app.button('Add a channel').click();
  await app.choose('Clip', 'Cheer', app.page.getByRole('group', { name: 'Channel Layer 2' }));
  await app.type('Weight', 0.8, app.page.getByRole('group', { name: 'Channel Layer 2' }));
  await app.control('Time').fill('0.8');
  await app.viewportMenu('More overlays', 'Skeleton');
  await app.page.getByRole('treeitem', { name: 'Knight_Body', exact: true }).click();
  await app.button('All up to date').waitFor();
  await shoot(app, 'animation');
  await app.viewportMenu('More overlays', 'Skeleton');
  await app.tab('Clips');

  await app.open('shop/MaterialsVariantsShoe.gltf');
  await app.tab('Material');
  await app.type('Roughness', 0.6);
  await app.button(/^BaseColorMap: /).click();
  await shoot(app, 'materials');
  await app.page.keyboard.press('Escape');
  await app.tab('Looks');
  await app.button(/^street/).click();
  await app.button('Add a light').click();
  await app.type('Add a control class', 'com.mygame.TurntableControl');
  await shoot(app, 'looks');
  await app.tab('Textures');
  await app.button('Compare').first().click();
  await app.page.getByText(/dB, off by/).waitFor();
  await app.button('Zoom into the texture').click();
  await shoot(app, 'textures');

  await app.button('Settings').click();
  await app.tab('Appearance');
  await app.choose('Theme', 'Light');
  await app.button('Close').click();
  await app.tab('Asset');
  await app.open('dungeon/chest_gold.glb');
  writeFileSync(join(folder, 'dungeon/coin.gltf.glb'), 'version https://git-lfs.github.com/spec/v1');
  cpSync(join(folder, 'dungeon/chair.gltf.glb'), join(folder, 'dungeon/chest_mimic.glb'));
  await app.control('Search assets').fill('dungeon/c');
  await app.button('Show as a grid').click();
  await sleep(8000);
  await shoot(app, 'assets');
  console.log(app.errors.join('\n'));
  await app.close();
}

async function physics() {
  process.env.JME_STUDIO_BLENDER = blenderRuntime();
  const project = configuredProject({
    'physics.blend': readFileSync(join(CORPUS, 'blender5/physics.blend')),
    'physics.blend.import.json': JSON.stringify({ version: 1, settings: { physics: true } }),
  });
  const app = await App.start({ folder: project.folder });
  await app.reimport();
  await app.open('physics.blend');
  await app.viewportMenu('More overlays', 'Collision shapes');
  await app.page.getByRole('treeitem', { name: 'Concave', exact: true }).click();
  await app.tab('Object');
  await app.type('Mass', 20);
  await app.canvas.press('f');
  for (let step = 0; step < 6; step++) await app.canvas.press('Minus');
  await shoot(app, 'physics');
  await app.close();
}

async function level() {
  const project = configuredProject({ 'Courtyard.glb': await courtyard() });
  const app = await App.start({ folder: project.folder, preferences: { overlays: ['shadows'] } });
  await app.reimport();
  await app.open('Courtyard.glb');
  await app.viewportMenu('View', 'Through Entrance');
  await shoot(app, 'level');
  await app.close();
}

async function lighting() {
  writeFileSync(join(OUTPUT, 'blender-and-engine.png'), await blenderBesideEngine());
  const sample = readFiles('resources/sample/Jungle');
  const project = configuredProject({ ...sample, 'courtyard.exr': readFileSync(join(CORPUS, 'lit/courtyard.exr')) });
  const app = await App.start({ folder: project.folder, preferences: { overlays: [] } });
  await app.reimport();
  await app.asset('courtyard.exr').click();
  await sleep(3000);
  await shoot(app, 'environment');
  await app.close();
}

/** The Knight's clips, on a skeleton with other names and proportions. */
async function characters() {
  const project = configuredProject({
    'Hero.fbx': readFileSync(join(CORPUS, 'bought/skins/maya_kenney_character_7700_binary.fbx')),
    'Hero.fbx.import.json': JSON.stringify({
      version: 1,
      settings: { clipsFrom: ['clips/*.glb'], clipsInPlace: true },
    }),
    'clips/Knight.glb': readFileSync(join(CORPUS, 'game/kaykit-adventurers/Characters/gltf/Knight.glb')),
  });
  const app = await App.start({ folder: project.folder });
  await app.reimport();
  await app.open('Hero.fbx');
  await app.control('Find a clip').fill('ing_');
  await app.button('Running_A').click();
  await app.page.getByRole('button', { name: /^Play or pause/ }).click();
  await app.control('Show all bones').check();
  await app.page.getByText(/bones matched/).evaluate((row) => row.scrollIntoView({ block: 'center' }));
  await shoot(app, 'characters');
  await app.close();
}

/** The Knight, after an export in which a bone, a clip and the material have other names. */
async function changes() {
  const knight = readFileSync(join(CORPUS, 'game/kaykit-adventurers/Characters/gltf/Knight.glb'));
  const project = configuredProject({ 'Knight.glb': knight });
  project.reimport();
  // The new names are as long as the old, so that the file stays whole.
  const renames = { 'handslot.r': 'weapon.tip', Running_A: 'Sprinting', knight_texture: 'Polished_steel' };
  const renamed = Object.entries(renames).reduce(
    (text, [from, to]) => text.replace(`"name":"${from}"`, `"name":"${to}"`),
    knight.toString('latin1'),
  );
  project.write({ 'Knight.glb': Buffer.from(renamed, 'latin1') });
  const app = await App.start({ folder: project.folder });
  await app.button('After').waitFor();
  await shoot(app, 'changes');
  await app.close();
}

async function objects() {
  const read = (path: string) => readFileSync(join(CORPUS, path));
  const bought = Object.entries(readFiles(join(CORPUS, 'bought/materials')));
  const project = configuredProject({
    'Knight.glb': read('game/kaykit-adventurers/Characters/gltf/Knight.glb'),
    'Tower.glb': 'version https://git-lfs.github.com/spec/v1',
    ...Object.fromEntries(
      bought.filter(([name]) => name.endsWith('.fbx')).map(([name, bytes]) => [`bought/${name}`, bytes]),
    ),
  });
  project.reimport();
  const app = await App.start({ folder: project.folder });
  const line = (name: string) => app.page.getByRole('treeitem', { name, exact: true });
  await app.open('Knight.glb');
  await app.control('Find objects').fill('*_S*');
  for (const name of ['1H_Sword_Offhand', '2H_Sword', 'Badge_Shield', 'Rectangle_Shield', 'Spike_Shield']) {
    await line(name).click();
    await app.page.keyboard.press('Delete');
    await line(name).getByText('left out').waitFor();
  }
  await line('1H_Sword').click();
  await line('Round_Shield').click({ modifiers: ['Control'] });
  await app.tab('Object');
  await app.choose('Shadow mode', 'Cast');
  await app.button('Idle').click();
  await app.page.getByRole('button', { name: /^Play or pause/ }).click();
  await shoot(app, 'objects');

  await app.control('Find objects').fill('');
  await app.button(/^Problems:/).click();
  const problems = app.region('Problems').getByRole('treeitem');
  await problems.nth(1).click();
  await problems.nth(2).click();
  await shoot(app, 'problems');
  console.log(app.errors.join('\n'));
  await app.close();
}

async function shootAll() {
  for (const part of [sample, firstSteps, finishes, corpus, physics, level, lighting, characters, objects, changes])
    if ((process.argv[3] ?? part.name) === part.name) await part();
}

void shootAll().finally(removeScratchFolders);
