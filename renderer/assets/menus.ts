import { opensInBlender, type AssetState } from '@common/assets';
import { javaThatLoads } from '@common/javaLine';
import { baseName, counted } from '@common/text';
import { ask } from '../bridge';
import { useShortcuts } from '../input/shortcuts';
import { useStudio } from '../project/studio';
import { copyText } from '../ui/clipboard';
import { useContextMenu, type MenuItem } from '../ui/contextMenu';
import { useNotices } from '../ui/notices';
import { useAddingFiles } from './addingFiles';
import { useAssetList } from './assetList';
import { useExclusion } from './exclusion';
import { isWithin } from './filters';
import { nameOf } from './status';

function reimportItem(assets: AssetState[]): MenuItem {
  return {
    label: assets.length > 1 ? `Reimport ${counted(assets.length, 'asset')}` : 'Reimport',
    isDisabled: !assets.length,
    run: () => ask('reimport', { sources: assets.map(({ source }) => source) }),
  };
}

function copyItems(assets: AssetState[]): MenuItem[] {
  const imported = assets.filter(({ outputs }) => outputs.length);
  const isSeveral = assets.length > 1;
  const item = (label: string, lineOf: (asset: AssetState) => string): MenuItem => ({
    label,
    isDisabled: !imported.length,
    run: () => copyText(imported.map(lineOf).join('\n'), isSeveral ? counted(imported.length, 'line') : undefined),
  });
  return [
    item(isSeveral ? 'Copy the asset paths' : 'Copy the asset path', ({ outputs }) => outputs[0]),
    item(
      `Copy the Java that loads ${isSeveral ? 'them' : 'it'}`,
      (asset) => javaThatLoads(asset) + (isSeveral ? ';' : ''),
    ),
  ];
}

function fileItems({ source, status, outputs }: AssetState): (MenuItem | false)[] {
  const openInBlender = async (): Promise<void> => {
    await ask('openInBlender', source);
    useNotices().confirm(`Blender is starting with ${baseName(source)}.`);
  };
  const isThere = status !== 'removed' || useExclusion().isExcluded(source);
  return [
    isThere &&
      opensInBlender(source) && {
        label: /\.blend$/i.test(source) ? 'Open in Blender' : 'Open in Blender, as an import',
        run: openInBlender,
      },
    isThere && { label: 'Show in the file manager', run: () => ask('reveal', { source, side: 'source' }) },
    outputs.length > 0 && { label: 'Show in the game’s folder', run: () => ask('reveal', { source, side: 'output' }) },
  ];
}

function exclusionItems(paths: string[]): (MenuItem | false)[] {
  const { isExcluded, exclude, include } = useExclusion();
  const [excluded, others] = [paths.filter(isExcluded), paths.filter((path) => !isExcluded(path))];
  return [
    others.length > 0 && { label: 'Exclude', run: () => exclude(others) },
    excluded.length > 0 && { label: 'Include again', run: () => include(excluded) },
  ];
}

export function openAssetMenu(event: MouseEvent, assets: AssetState[]): void {
  const sources = assets.flatMap(({ source, kind }) => (kind === 'lighting' ? [] : source));
  useContextMenu().open(event, assets.length > 1 ? counted(assets.length, 'asset') : nameOf(assets[0]), [
    [reimportItem(assets)],
    assets.length === 1 ? fileItems(assets[0]) : [],
    copyItems(assets),
    exclusionItems(sources),
  ]);
}

export function openFolderMenu(event: MouseEvent, folder: string): void {
  const [list, adding] = [useAssetList(), useAddingFiles()];
  const assets = list.all.filter(({ source }) => isWithin(folder, source));
  useContextMenu().open(event, baseName(folder) || (useStudio().project?.name ?? ''), [
    [reimportItem(assets)],
    [
      { label: 'Add files…', keys: useShortcuts().keysOf('addFiles'), run: () => adding.choose('files', folder) },
      { label: 'Add a folder of files…', run: () => adding.choose('folder', folder) },
      { label: 'Show in the file manager', run: () => ask('revealFolder', folder) },
    ],
    assets.length ? copyItems(assets) : [],
    exclusionItems(folder ? [folder] : []),
  ]);
}
