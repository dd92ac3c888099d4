// A folder of main/ imports only from the rows below its own. docs/architecture.md says what each is for.
const ROWS = [
  ['app'],
  ['cli'],
  ['jmeconvert'],
  ['project'],
  ['workers'],
  ['importers', 'preview', 'java', 'link'],
  ['store', 'textures'],
  ['formats', 'blender'],
  ['base', 'meshes'],
];

const anyOf = (folders) => `^main/(${folders.join('|')})/`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    // Two components that show a tree of values have to contain each other.
    forbid('no-circles', { pathNot: '^renderer/properties/(Collection|Value)Editor.vue$' }, { circular: true }),
    forbid('unresolved', {}, { couldNotResolve: true, pathNot: '^virtual:|\\?raw$' }),
    forbid('folder-without-a-row', { path: '^main/', pathNot: anyOf(ROWS.flat()) }, {}),
    forbid('importers-only-by-their-list', { path: '^main/project/' }, { path: '^main/importers/[^/]+/' }),
    ...ROWS.flatMap((row, i) =>
      row.map((folder) =>
        forbid(
          'imports-run-downwards',
          { path: anyOf([folder]) },
          { path: '^main/', pathNot: anyOf([folder, ...ROWS.slice(i + 1).flat()]) },
        ),
      ),
    ),
  ],
  options: {
    includeOnly: '^(common|main|preload|renderer)/|^@(common|main|renderer)/|^\\.',
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
  },
};
