import { resolve } from 'node:path';
import type { JavaKind, JavaReport } from '@common/ipc/state';
import { STOCK_DEFINITIONS } from '@common/materials/stockDefinitions';
import { jarsOf } from '@main/store/definitions';
import type { Root } from '@main/store/root';
import { writeConstants, writeHelpers, writeTypedMaterials } from '.';
import type { JavaTarget } from './sources';
import { writeStarter } from './starter';

/** The app's buttons. Without the engine's jar, typed materials cover the three definitions that the studio knows. */
export function writeProjectJava(kind: JavaKind, root: Root, java: JavaTarget): JavaReport {
  const { folder, assetsRoot } = root;
  const target = { ...java, sourceRoot: resolve(folder, java.sourceRoot) };
  if (kind === 'starter') return writeStarter(root, target);
  if (kind === 'helpers') return writeHelpers(target, root.layersFor('').below?.physics ?? false);
  if (kind === 'constants') return writeConstants(root, target);
  return writeTypedMaterials([assetsRoot, ...jarsOf(folder, assetsRoot)], target, { fallbacks: STOCK_DEFINITIONS });
}
