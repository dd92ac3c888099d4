import { expect, test } from 'vitest';
import { actionsBoundTo, bindingOf, bindingsOf, INPUT_PRESETS } from '@common/input/actions';
import { preferencesSchema } from '@common/preferences';

test.each(INPUT_PRESETS)('the %s preset has no conflicts', (preset) => {
  const all = Object.values(bindingsOf(preset, {})).flat();
  expect(new Set(all).size).toBe(all.length);
});

test('a rebound key shows up under both of its actions', () => {
  expect(actionsBoundTo(bindingsOf('blender', { frameAll: ['KeyG'] }), 'KeyG')).toEqual(['frameAll', 'toggleGrid']);
});

test('Command counts as Ctrl', () => {
  expect(bindingOf({ metaKey: true, ctrlKey: false, altKey: false, shiftKey: true, button: 1 })).toBe(
    'Ctrl+Shift+MouseMiddle',
  );
});

test('one bad preference costs no other, and unknown ones are kept', () => {
  expect(preferencesSchema.parse({ theme: 'mauve', automatic: true, later: 1 })).toMatchObject({
    theme: 'dark',
    automatic: true,
    later: 1,
  });
});
