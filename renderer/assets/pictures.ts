import { defineStore } from 'pinia';
import { shallowReactive, shallowRef, watch } from 'vue';
import type { AssetState } from '@common/assets';
import type { Preview } from '@common/preview';
import type { Material } from '@common/scene/material';
import { ask } from '../bridge';
import { useStudio } from '../project/studio';
import { useNotices } from '../ui/notices';

const THUMBNAIL_SIZE = 128;
const ICON_SIZE = 512;
const LARGE_REIMPORT = 20;
/** Drawing a thumbnail would make a list jerk while it is being scrolled. */
const REST_MS = 120;

type Painter = (preview: Preview, size: number) => Promise<Blob>;

/** Thumbnails and icons. They are drawn one at a time, and thumbnails only for rows in sight. */
export const usePictures = defineStore('pictures', () => {
  const studio = useStudio();
  /** Given by the viewport, which owns the WebGL context. */
  const painter = shallowRef<Painter>();
  const swatchPainter = shallowRef<(preview: Preview, material: Material, size: number) => Promise<Blob>>();
  const thumbnails = shallowReactive(new Map<string, { revision: string; url?: string }>());
  const renewedIcons = new Set<string>();
  let inSight: AssetState[] = [];
  let isWorking = false;
  let mayHaveWork = false;
  let resting: ReturnType<typeof setTimeout> | undefined;

  async function paint({ source }: AssetState, size: number): Promise<Uint8Array<ArrayBuffer>> {
    const preview = await ask('loadPreview', { source, small: size === THUMBNAIL_SIZE });
    if (!painter.value) throw new Error('Pictures need the viewport, and its graphics are not available.');
    return new Uint8Array(await (await painter.value(preview, size)).arrayBuffer());
  }

  async function saveIcon(asset: AssetState): Promise<string> {
    return ask('saveIcon', { source: asset.source, revision: asset.revision, png: await paint(asset, ICON_SIZE) });
  }

  async function thumbnailUrl(asset: AssetState): Promise<string | undefined> {
    // Earlier releases saved smaller pictures.
    const [source, revision] = [asset.source, `${asset.revision} ${THUMBNAIL_SIZE}`];
    const saved = await ask('loadThumbnail', { source, revision });
    if (!saved && (await ask('weighPreview', { source, small: true }))) return undefined;
    const png = saved ? new Uint8Array(saved) : await paint(asset, THUMBNAIL_SIZE);
    if (!saved) await ask('saveThumbnail', { source, revision, png });
    return URL.createObjectURL(new Blob([png], { type: 'image/png' }));
  }

  function forget(source: string): void {
    URL.revokeObjectURL(thumbnails.get(source)?.url ?? '');
    thumbnails.delete(source);
  }

  async function doNext(): Promise<boolean> {
    const bare = inSight.find(
      ({ source, revision, outputs }) => outputs.length && thumbnails.get(source)?.revision !== revision,
    );
    if (bare) {
      // A row without a picture is no news: the viewport says what is wrong when the asset is opened.
      const url = await thumbnailUrl(bare).catch(() => undefined);
      forget(bare.source);
      thumbnails.set(bare.source, { revision: bare.revision, url });
      return true;
    }
    const outdated = studio.assets?.find(
      ({ wantsNewIcon, source, revision }) => wantsNewIcon && !renewedIcons.has(source + revision),
    );
    if (!outdated) return false;
    renewedIcons.add(outdated.source + outdated.revision);
    await saveIcon(outdated).catch(useNotices().fail);
    return true;
  }

  async function work(): Promise<void> {
    mayHaveWork = true;
    if (isWorking) return;
    isWorking = true;
    // A large reimport has the processor first.
    while (mayHaveWork && !resting && painter.value && (studio.progress?.total ?? 0) < LARGE_REIMPORT) {
      mayHaveWork = false;
      if (await doNext()) mayHaveWork = true;
    }
    isWorking = false;
  }

  function lookAt(assets: AssetState[]): void {
    const hasScrolled = inSight.length > 0 && assets.at(0)?.source !== inSight[0].source;
    inSight = assets;
    if (!hasScrolled) return void work();
    clearTimeout(resting);
    resting = setTimeout(() => ((resting = undefined), void work()), REST_MS);
  }

  watch([painter, () => studio.assets, () => studio.progress === null], work);
  watch(
    () => studio.assets?.filter(({ wantsNewIcon }) => wantsNewIcon).length,
    (count) => count || renewedIcons.clear(),
  );
  watch(
    () => studio.project?.folder,
    () => [...thumbnails.keys()].forEach(forget),
  );

  return { painter, swatchPainter, thumbnails, lookAt, saveIcon };
});
