import { expect, test } from 'vitest';
import {
  ACTION_NAMES,
  actionsBoundTo,
  bindingOf,
  bindingsOf,
  flightActionOf,
  INPUT_PRESETS,
  isInFlight,
  winnerAmong,
} from '@common/input/actions';
import { preferencesSchema } from '@common/preferences';

test.each(INPUT_PRESETS)('the %s preset has no conflicts', (preset) => {
  const bindings = bindingsOf(preset, {});
  for (const name of ACTION_NAMES)
    for (const binding of bindings[name]) expect(actionsBoundTo(bindings, binding, isInFlight(name))).toEqual([name]);
});

test('a stored binding wins over a newer default', () => {
  const stored = { pan: ['MouseRight'], playPause: ['KeyL'] };
  const winner = (binding) => winnerAmong(actionsBoundTo(bindingsOf('standard', stored), binding), stored);
  expect(['MouseRight', 'KeyL', 'Shift+MouseRight'].map(winner)).toEqual(['pan', 'playPause', 'fly']);
});

test('the keys of a flight can be rebound, and take no shortcut away', () => {
  const bindings = bindingsOf('standard', { flyForward: ['Shift+KeyG'] });
  expect(['KeyG', 'KeyW', 'KeyS'].map((code) => flightActionOf(bindings, code))).toEqual([
    'flyForward',
    undefined,
    'flyBack',
  ]);
  expect(actionsBoundTo(bindings, 'KeyS')).toEqual(['toggleSkeleton']);
});

test('a rebound key shows up under both of its actions', () => {
  expect(actionsBoundTo(bindingsOf('blender', { frameAll: ['KeyG'] }), 'KeyG')).toEqual(['frameAll', 'toggleGrid']);
});

test('Command counts as Ctrl', () => {
  expect(bindingOf({ metaKey: true, ctrlKey: false, altKey: false, shiftKey: true, button: 1 })).toBe(
    'Ctrl+Shift+MouseMiddle',
  );
});

test.each([
  ['German', 'KeyY', 'z', 'Ctrl+KeyZ'],
  ['German', 'KeyZ', 'y', 'Ctrl+KeyY'],
  ['German', 'Slash', '-', 'Ctrl+Minus'],
  ['French', 'KeyW', 'z', 'Ctrl+KeyZ'],
  ['French', 'KeyM', ',', 'Ctrl+Comma'],
  ['French', 'Digit1', '&', 'Ctrl+Digit1'],
  ['Russian', 'KeyZ', 'я', 'Ctrl+KeyZ'],
  ['US', 'NumpadSubtract', '-', 'Ctrl+NumpadSubtract'],
])('on a %s keyboard, the key %s with “%s” on it is %s', (_, code, key, binding) => {
  const event = { ctrlKey: true, metaKey: false, altKey: false, shiftKey: false, code, key };
  expect([bindingOf(event), bindingOf(event, true)]).toEqual([binding, `Ctrl+${code}`]);
});

test('one bad preference costs no other, and unknown ones are kept', () => {
  expect(preferencesSchema.parse({ theme: 'mauve', automatic: true, later: 1 })).toMatchObject({
    theme: 'dark',
    automatic: true,
    later: 1,
  });
});
