import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { resolveSettings } from '@common/settings/resolve';
import { importSettingsSchema, SETTINGS } from '@common/settings/table';
import { cli } from '../support/project';

test("each setting's default and choices pass its schema, and the manual lists it with its default", () => {
  const manual = readFileSync('docs/project-files.md', 'utf8').replace(/ +/g, ' ');
  expect(importSettingsSchema.parse(resolveSettings())).toEqual(resolveSettings());
  for (const [key, { default: initial, choices = [], label }] of SETTINGS) {
    for (const [value] of choices) expect(importSettingsSchema.safeParse({ [key]: value }).success).toBe(true);
    expect(importSettingsSchema.safeParse({ [key]: [[]] }).success).toBe(false);
    expect(manual).toContain(label ? `| \`${key}\` | \`${JSON.stringify(initial)}\` |` : `| \`${key}\` |`);
  }
});

test('a setting with a flag has it in every command that converts', () => {
  const flagged = SETTINGS.flatMap(([key, { flag }]) => (flag ? key : []));
  expect(flagged).toEqual(expect.arrayContaining(['physics', 'textures', 'target']));
  for (const command of ['reimport', 'watch', 'convert']) {
    const help = cli(command, '--help').stdout.replace(/(?<=\w)-(\w)/g, (_, letter) => letter.toUpperCase());
    for (const key of flagged) expect(help).toMatch(new RegExp(`^ +--?${key}\\b`, 'm'));
  }
});

test('later layers win value by value, also within a clip', () => {
  const project = { scale: 2, physics: true, clips: { walk: { loop: false, name: 'Walk' } } };
  const asset = { scale: 3, clips: { walk: { name: 'Go' }, run: { end: 1 } } };
  expect(resolveSettings(project, asset, undefined, { physics: false })).toMatchObject({
    ...{ scale: 3, physics: false, origin: 'keep' },
    clips: { walk: { loop: false, name: 'Go' }, run: { end: 1 } },
  });
  expect(resolveSettings().clips).toEqual({});
});
