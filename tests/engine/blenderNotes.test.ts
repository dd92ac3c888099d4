import { describe, expect, test } from 'vitest';
import { animationSetupSchema } from '@common/animation/setup';
import { passingsOf } from '@common/animation/timing';
import { Gltf, QUAD } from '../support/gltf';
import { TestProject } from '../support/project';
import { expectColor, HEADLIGHT, useEngine, VERSIONS } from './engine';
import { startGame } from './game';

const HIDDEN = { jme_studio_hidden: true };
const EVENTS = [
  { name: 'Start', time: 0 },
  { name: 'Step', time: 0.5 },
  { name: 'End', time: 2 },
];

function walker() {
  const gltf = new Gltf().object('Foot').clip('Walk', [0, 'translation', [0, 2], [0, 0, 0, 1, 0, 0]]);
  gltf.json.animations[0].extras = { jme_studio_events: EVENTS };
  return gltf.glb();
}

describe.each(VERSIONS)('in jME %s', (version) => {
  const engine = useEngine(version);

  test('a hidden object is culled and keeps its user data, and what hangs on it is drawn', async () => {
    const gltf = new Gltf();
    const paint = (color: number[]) => ({
      ...QUAD,
      material: gltf.material(String(color), { baseColorFactor: color }, { extensions: { KHR_materials_unlit: {} } }),
    });
    gltf.object('Sign', paint([0, 1, 0, 1]), { translation: [0, 0, -1] });
    gltf.object('Mount', paint([1, 0, 0, 1]), { extras: HIDDEN, children: [0] });
    gltf.object('Trigger', [paint([0, 0, 1, 1]), paint([1, 0, 1, 1])], {
      translation: [0, 0, 1],
      extras: { ...HIDDEN, damage: 3 },
    });
    const { find, colorAt } = await engine.open(gltf)({ suns: HEADLIGHT });
    expectColor(colorAt(0.5, 0.5), [0, 255, 0]);
    expect(find('Trigger')).toMatchObject({ cullHint: 'Always', userData: { damage: 'Integer 3' } });
    expect(Object.keys(find('Trigger').userData)).toEqual(['damage']);
    expect(find('Mount').cullHint).toBe('Inherit');
  });

  test('a listener hears each event once a pass, however the clip is played and trimmed', async () => {
    const playing = (channel: object, settings = {}) =>
      JSON.stringify({
        version: 1,
        settings,
        animation: { groups: [{ node: ':root', channels: [{ name: 'Legs', clip: 'Walk', ...channel }] }] },
      });
    const cases: [string, string][] = [
      [playing({}), '0 Start,1 Step,2 End,2 Start,3 Step,3 End,3 Start'],
      [playing({ time: { kind: 'clamp' } }), '0 Start,1 Step,2 End'],
      [playing({ time: { kind: 'thereAndBack' } }), '0 Start,1 Step,2 End,3 Start,3 Step'],
      [playing({ time: { kind: 'loop', speed: -1 } }), '0 End,2 Start,2 Step,2 End,3 Start,3 Step,3 End'],
      [playing({ muted: true }), ''],
      [playing({ time: { kind: 'clamp' } }, { clips: { Walk: { start: 0.4, end: 1 } } }), '0 Step'],
    ];
    const project = new TestProject();
    cases.forEach(([sidecar], i) => project.write({ [`M${i}.glb`]: walker(), [`M${i}.glb.import.json`]: sidecar }));
    project.reimport();
    const game = startGame(version, project.assets);
    const steps = [0.25, 0.25, 1.75, 2].map((seconds) => ({ seconds }));
    for (const [i, [, wanted]] of cases.entries()) {
      const heard = await game.ask({ mix: `Models/M${i}.j3o`, steps, events: true });
      expect(heard.map((each) => each.replace('Walk ', '')).sort(), `case ${i}`).toEqual(
        wanted.split(',').filter(Boolean).sort(),
      );
    }
  });
});

test('the timeline shows an event wherever its channel passes it', () => {
  const passings = (time: object, duration: number) =>
    passingsOf(
      animationSetupSchema.parse({ groups: [{ node: '', channels: [{ name: '', clip: '', time }] }] }).groups[0]
        .channels[0].time,
      0.5,
      2,
      duration,
    );
  expect(passings({ kind: 'loop', speed: 2 }, 2)).toEqual([0.25, 1.25]);
  expect(passings({ kind: 'clamp', speed: -1 }, 4)).toEqual([1.5]);
  expect(passings({ kind: 'thereAndBack' }, 4)).toEqual([0.5, 3.5]);
  expect(passings({ kind: 'steppedRange', from: 0.5 }, 1)).toEqual([]);
});
