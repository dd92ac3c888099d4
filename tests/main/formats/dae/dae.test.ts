import { expect, test } from 'vitest';
import { attempt, convertedFiles, near } from '../../../support/convert';
import { drawnPoints } from '../../../support/drawn';
import { flatPng } from '../../../support/images';

const source = (id: string, values: string, stride = 1, kind = 'float') =>
  `<source id="${id}"><${kind}_array>${values}</${kind}_array><technique_common><accessor stride="${stride}"/></technique_common></source>`;
const inputs = (list: Record<string, string>) =>
  Object.entries(list)
    .map(([semantic, id], offset) => `<input semantic="${semantic}" source="#${id}" offset="${offset}"/>`)
    .join('');
const geometry = (id: string, points: string) => `<geometry id="${id}"><mesh>${source(`${id}-p`, points, 3)}
  <vertices id="${id}-v">${inputs({ POSITION: `${id}-p` })}</vertices>
  <polylist material="slot">${inputs({ VERTEX: `${id}-v` })}<vcount>3</vcount><p>0 1 2</p></polylist></mesh></geometry>`;
const animation = (id: string, target: string, values: string) =>
  `<animation id="${id}">${source(`${id}-t`, '1 2')}${source(`${id}-o`, values)}
  <sampler id="${id}-s">${inputs({ INPUT: `${id}-t`, OUTPUT: `${id}-o` })}</sampler><channel source="#${id}-s" target="${target}"/></animation>`;

/** In decimetres, with Z up. */
const file = (nodes: string, libraries = '') => `<?xml version="1.0"?><COLLADA>
  <asset><unit meter="0.1"/><up_axis>Z_UP</up_axis></asset>
  <library_geometries>${geometry('flag', '0 0 0 10 0 0 0 0 10')}${geometry('Tall', '0 0 0 10 0 0 0 0 30')}</library_geometries>${libraries}
  <library_visual_scenes><visual_scene>${nodes}</visual_scene></library_visual_scenes></COLLADA>`;

test('a skin on a morph arrives in metres with Y up, with a clip for each that the file names', async () => {
  const libraries = `<library_controllers>
    <controller id="morph"><morph source="#flag">${source('targets', 'Tall', 1, 'IDREF')}${source('sliders', '0')}
      <targets>${inputs({ MORPH_TARGET: 'targets', MORPH_WEIGHT: 'sliders' })}</targets></morph></controller>
    <controller id="skin"><skin source="#morph"><bind_shape_matrix>1 0 0 0 0 1 0 10 0 0 1 0 0 0 0 1</bind_shape_matrix>
      ${source('names', 'pole', 1, 'Name')}${source('binds', '1 0 0 -50 0 1 0 0 0 0 1 0 0 0 0 1', 16)}${source('shares', '1')}
      <joints>${inputs({ JOINT: 'names', INV_BIND_MATRIX: 'binds' })}</joints>
      <vertex_weights>${inputs({ JOINT: 'names', WEIGHT: 'shares' })}<vcount>1 1 1</vcount><v>0 0 0 0 0 0</v></vertex_weights></skin></controller>
    </library_controllers>
    <library_animations>${animation('a', 'bone/turn.ANGLE', '0 180')}${animation('b', 'sliders(0)', '0 1')}</library_animations>
    <library_animation_clips><animation_clip name="Turn"><instance_animation url="#a"/></animation_clip>
      <animation_clip name="Grow"><instance_animation url="#b"/></animation_clip></library_animation_clips>`;
  const nodes = `<node id="bone" sid="pole" name="Pole" type="JOINT"><translate>50 0 0</translate><rotate sid="turn">0 0 1 0</rotate></node>
    <node name="Flag"><instance_controller url="#skin"><skeleton>#bone</skeleton></instance_controller></node>`;
  const { scene, warnings } = await convertedFiles({ 'a.dae': file(nodes, libraries) });
  expect([warnings, scene.skins[0].joints[0].name]).toEqual([[], 'Pole']);
  expect(drawnPoints(scene)[2]).toEqual(near([0, 1, -1]));
  expect(drawnPoints(scene, 'Turn', 0.5)[2]).toEqual(near([4, 1, 5], 2));
  expect(drawnPoints(scene, 'Grow', 0.5)[2]).toEqual(near([0, 2, -1]));
});

test('a material finds its image through sampler and surface, by a stale URL', async () => {
  const libraries = `<library_images><image id="i"><init_from>file:///D:/old/red%20flag.png</init_from></image></library_images>
    <library_effects><effect id="e"><profile_COMMON><newparam sid="surface"><surface><init_from>i</init_from></surface></newparam>
    <newparam sid="sampler"><sampler2D><source>surface</source></sampler2D></newparam><technique><phong>
    <diffuse><texture texture="sampler"/></diffuse><transparency><float>0.25</float></transparency></phong></technique></profile_COMMON></effect></library_effects>
    <library_materials><material id="m" name="Cloth"><instance_effect url="#e"/></material></library_materials>`;
  const nodes =
    '<node name="Flag"><instance_geometry url="#flag"><instance_material symbol="slot" target="#m"/></instance_geometry></node>';
  const { find } = await convertedFiles({ 'a.dae': file(nodes, libraries), 'red flag.png': flatPng([255, 0, 0]) });
  expect(find('Flag').material).toMatchObject({
    name: 'Cloth',
    parameters: {
      BaseColor: [1, 1, 1, 0.25],
      BaseColorMap: { source: { image: { name: 'red flag.png', bytes: expect.anything() } } },
    },
  });
});

test.each([
  [file('').slice(0, 150), 'cut short'],
  ['<html/>', 'not COLLADA'],
  [file('<node id="a"><instance_node url="#a"/></node>'), 'in a circle'],
])('a broken file is refused in words', async (text, words) => {
  expect((await attempt({ 'a.dae': text })).error).toContain(words);
});
