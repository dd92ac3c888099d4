import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import type { Spatial } from '@common/scene/types';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import type { CameraNode } from './render/fileCamera';

const isCamera = (spatial: Spatial): spatial is CameraNode => spatial.kind === 'node' && spatial.camera !== undefined;

/** Which of the model's own cameras the viewport looks through. It goes by name, so that it outlives a reimport. */
export const useViewpoint = defineStore('viewpoint', () => {
  const [list, model] = [useAssetList(), useOpenModel()];
  const chosenId = ref<string>();
  const cameras = computed(() => [...model.ids.keys()].filter(isCamera));
  const through = computed(() => cameras.value.find((camera) => model.ids.get(camera) === chosenId.value));

  function lookThrough(camera: CameraNode | undefined): void {
    chosenId.value = camera && model.ids.get(camera);
  }

  /** After the last camera comes the free view again. */
  function lookThroughNext(): void {
    lookThrough(cameras.value.at(through.value ? cameras.value.indexOf(through.value) + 1 : 0));
  }

  watch([() => list.active?.source, () => model.sceneIndex], () => lookThrough(undefined), { flush: 'sync' });

  return { cameras, through, lookThrough, lookThroughNext };
});
