import { SETTINGS_FILE } from '@main/store/projectFile';
import type { Draft, Importer, Outputs } from '../importer';

type Finished = Draft & { outputs: Outputs };

function environmentKind(kind: string, converter: 'convertPanorama' | 'convertLighting'): Importer<Finished> {
  return {
    kind,
    extensions: [],
    mainOutput: (stem) => `${stem}.j3o`,
    convert: async (context) => ({ textures: [], outputs: await (await import('./convert'))[converter](context) }),
    finish: async ({ outputs }) => outputs,
  };
}

export const environmentImporter: Importer<Finished> = {
  ...environmentKind('environment', 'convertPanorama'),
  extensions: ['.hdr', '.exr'],
  mayBeTexture: true,
};

/** The project's settings are the source of its lighting, which so is planned, watched and removed like any asset. */
export const lightingImporter: Importer<Finished> = {
  ...environmentKind('lighting', 'convertLighting'),
  file: { path: SETTINGS_FILE, outputName: 'Lighting', isSourceIn: ({ hasLighting }) => hasLighting },
};
