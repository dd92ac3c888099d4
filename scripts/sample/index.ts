// Writes the sample project into the folder given: an export folder, whose game the build then writes beside it.
import { mkdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import { saveAssetsRoot, changeSettings } from '@main/store/projectFile';
import { monkey } from './monkey';
import { banana, barrel, coin, crate, lantern, palm } from './props';

// The two .gltf files share their wood images, as props exported from one Blender file would.
const MODELS = {
  'Monkey.glb': monkey,
  'props/Banana.glb': banana,
  'props/Barrel.gltf': barrel,
  'props/Coin.glb': coin,
  'props/Crate.gltf': crate,
  'props/Lantern.glb': lantern,
  'props/Palm.glb': palm,
};

async function writeSample(folder: string): Promise<void> {
  const exportFolder = join(folder, 'Jungle');
  for (const [name, make] of Object.entries(MODELS)) {
    mkdirSync(dirname(join(exportFolder, name)), { recursive: true });
    await new NodeIO().write(join(exportFolder, name), make().document);
  }
  rmSync(join(exportFolder, 'jme-studio.json'), { force: true });
  rmSync(join(folder, 'game'), { recursive: true, force: true });
  saveAssetsRoot(exportFolder, join(folder, 'game/src/main/resources'));
  changeSettings(exportFolder, [{ path: ['lighting'], value: 'studio' }]);
}

void writeSample(process.argv[2]);
