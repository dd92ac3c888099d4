import { expect, test } from 'vitest';
import { groupByCause, isSilenced, problemsOf } from '@common/problems';

const asset = (source: string, warnings: string[], error?: string): any => ({
  ...{ source, warnings, status: error ? 'failed' : 'current' },
  error: error && `${source}: ${error}`,
});

test('problems that differ only in names, files and numbers have one cause', () => {
  const causes = groupByCause(
    [
      asset('a.glb', ['Batching leaves out 1 object ("A"), of 64 MB.', 'It names tex/a.png, which is missing.']),
      asset('b.glb', ['Batching leaves out 2,025 objects ("B", "C" and 9 more), of 64 MB.', 'It is odd.']),
      asset('c.glb', ['It names ../b_2.jpeg, which is missing.', 'It names c.png, which is missing.']),
      asset('d.glb', [], 'It is empty. Export it again.'),
    ].flatMap(problemsOf),
  );
  expect(causes.map(({ severity, text, problems }) => [severity, text, problems.length])).toEqual([
    ['error', 'It is empty. Export it again.', 1],
    ['warning', 'It names …, which is missing.', 3],
    ['warning', 'Batching leaves out … object (…), of 64 MB.', 2],
    ['warning', 'It is odd.', 1],
  ]);
});

test('a warning stays silenced when its figures change, but not when it is about something else', () => {
  const silenced = ['The armature "Rig.001" has 300 bones.', 'It names a.png, which is missing.'];
  expect(isSilenced('The armature "Rig.001" has 1,312 bones.', silenced)).toBe(true);
  expect(isSilenced('The armature "Rig.002" has 300 bones.', silenced)).toBe(false);
  expect(isSilenced('It names a.png, which is missing.', silenced)).toBe(true);
  expect(isSilenced('It names b.png, which is missing.', silenced)).toBe(false);
});
