/** Leftovers are files that the studio wrote, and of which no ledger or manifest knows any more. */
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { compareText } from '@common/collections';
import { relativePath, statIfPresent } from '@main/base/files';
import { contentHash, hashOf } from '@main/base/hash';
import { foldCase } from '@main/base/names';
import { filesIn, scanFiles } from '@main/base/scan';
import { exportFolderOf, manifestPaths, readManifest } from './manifest/owners';
import { namedByMaterials } from './namedFiles';
import { byDependence, iconPath } from './outputNames';
import type { Root } from './root';

const RELEASED_TEXTURE = /(?:^|\/)_textures\/(?:color|data|normal|occlusion|kept)_(\w{12})\.\w+$/;
const TEXTURE =
  /\.(color|data|normal|occlusion)(-\w+)+\.(dds|png|jpg)$|\.(color|data|normal|occlusion)\.dds$|(^|\/)(_|shared-)textures\/sprite_\w+\.png$/;
const MATERIAL = /(\.(materials|effects)|\.looks\/[^/]+|(^|\/)shared-materials(\/\w+)?)\/[^/]+\.j3m$/;
const MODEL_FOLDER =
  /^\.(materials|effects|looks|parts|scenes|sounds|textures)\/|^\.(j3o|f3b|looks\.json|contrast\.j3f)$/;

/** The first release named a texture by its content, which proves that it wrote the file. */
function isReleasedTexture(assetsRoot: string, path: string): boolean {
  const hash = RELEASED_TEXTURE.exec(path)?.[1];
  return hash !== undefined && hashOf(readFileSync(join(assetsRoot, path))).startsWith(hash);
}

/** Lets the sweep remove the first release's textures in a clone that has no record of them. */
export function claimReleasedTextures({ assetsRoot, targetPath, ledger }: Root): void {
  const folder = posix.join(targetPath, '_textures');
  // A j3o source names its images itself, where no search for materials would find that.
  const paths = filesIn(join(assetsRoot, folder)).flatMap((name) =>
    name.startsWith('kept') ? [] : `${folder}/${name}`,
  );
  const unknown = paths.filter((path) => !ledger.files.has(path) && isReleasedTexture(assetsRoot, path));
  ledger.append(unknown.map((file) => ({ file, hash: contentHash(readFileSync(join(assetsRoot, file))) })));
}

/** Gives the files that are the studio's by their names and their content. A model is known by its materials. */
function recognizedAmong(assetsRoot: string, paths: string[]): string[] {
  const read = (path: string): Buffer => readFileSync(join(assetsRoot, path));
  const materials = paths.filter(
    (path) => MATERIAL.test(path) && read(path).includes('// Written by jME Asset Studio'),
  );
  const stems = paths
    .flatMap((path) => (path.endsWith('.j3o') ? path.slice(0, -'.j3o'.length) : []))
    .filter((stem) =>
      materials.some((path) => path.startsWith(`${stem}.materials/`) && read(`${stem}.j3o`).includes(path)),
    );
  const isOfModel = (path: string): boolean =>
    !path.endsWith('.j3m') && stems.some((stem) => path.startsWith(stem) && MODEL_FOLDER.test(path.slice(stem.length)));
  return [
    ...materials,
    ...paths.filter((path) => TEXTURE.test(path) || isReleasedTexture(assetsRoot, path) || isOfModel(path)),
  ];
}

/** Looks through the whole assets root. Gives the paths in the order in which to remove them. */
export function findLeftovers(root: Root): string[] {
  const { folder, assetsRoot, targetPath, ledger } = root;
  if (!statIfPresent(assetsRoot)) return [];
  const { files, folders } = scanFiles(assetsRoot);
  const manifests = folders
    .flatMap((each) => manifestPaths(assetsRoot, each))
    .flatMap((path) => (path === ledger.manifest?.path ? [] : (readManifest(assetsRoot, path) ?? [])));
  const exportFolder = exportFolderOf(root);
  // This export folder's manifest in another target folder was left behind when the target changed.
  const abandoned = manifests.filter(({ header }) => header?.exportFolder === exportFolder);
  const inputs = [...ledger.assets.values()].flatMap(({ inputs: all, stem }) => [
    iconPath(stem),
    ...all.map(({ path }) => relativePath(assetsRoot, join(folder, path))),
  ]);
  const ofOthers = manifests.flatMap((each) => (abandoned.includes(each) ? [] : [...each.files.keys()]));
  const inUse = new Set([...ledger.files.keys(), ...inputs, ...ofOthers].map(foldCase));
  const unknown = files.filter((path) => !inUse.has(foldCase(path)));
  const found = new Set([
    ...recognizedAmong(
      assetsRoot,
      unknown.filter((path) => !targetPath || path.startsWith(`${targetPath}/`)),
    ),
    ...unknown.filter((path) => abandoned.some(({ files: listed }) => listed.has(path))),
  ]);
  const named = namedByMaterials(assetsRoot, [...found]);
  const leftovers = [...found].filter((path) => !named.has(path)).sort(compareText);
  return [...leftovers.sort(byDependence), ...abandoned.map(({ path }) => path)];
}
