import { onBeforeUnmount, onMounted, shallowRef, watch, watchEffect, type Ref } from 'vue';
import { placeLookLight } from '@common/edits/lookLights';
import { own } from '@common/edits/patch';
import { messageOf } from '@common/text';
import { usePlayback } from '../animation/playback';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import { usePictures } from '../assets/pictures';
import { useEdits } from '../edits/edits';
import { useShownMaterials } from '../materials/shownMaterials';
import { useHiddenInView } from '../outliner/hiddenInView';
import { useStudio } from '../project/studio';
import { Graphics } from './render/graphics';
import type { ModelView } from './render/modelView';
import { snapshot } from './render/snapshot';
import { Stage, type FrameFacts } from './render/stage';
import { swatch } from './render/swatch';
import { useSurroundings } from './surroundings';
import { useFinishes } from './useFinishes';
import { useViewpoint } from './viewpoint';

/** Puts a stage on the canvas, and keeps it showing what the stores say. */
export function useStage(canvas: Readonly<Ref<HTMLCanvasElement | null>>) {
  const [studio, list, model, edits] = [useStudio(), useAssetList(), useOpenModel(), useEdits()];
  const [playback, materials, pictures] = [usePlayback(), useShownMaterials(), usePictures()];
  const [surroundings, hidden, viewpoint] = [useSurroundings(), useHiddenInView(), useViewpoint()];
  const stage = shallowRef<Stage>();
  const view = shallowRef<ModelView>();
  const facts = shallowRef<FrameFacts>();
  const failure = shallowRef<string>();
  let graphics: Graphics | undefined;
  let framed: string | undefined;

  const sizes = new ResizeObserver(([{ contentRect }]) => stage.value?.resize(contentRect.width, contentRect.height));
  onMounted(() => {
    const element = canvas.value;
    if (!element) return;
    try {
      const made = (graphics = new Graphics(element));
      stage.value = new Stage(made, (latest) => (facts.value = latest));
      stage.value.resize(element.clientWidth, element.clientHeight);
      pictures.painter = (preview, size) => snapshot(made, preview, size);
      pictures.swatchPainter = (preview, material, size) =>
        swatch(made, preview, material, surroundings.swatchLights, size);
      sizes.observe(element);
      element.addEventListener(
        'webglcontextlost',
        () =>
          (failure.value =
            'The graphics card was reset. The preview comes back by itself; if it does not, restart the studio.'),
      );
      element.addEventListener('webglcontextrestored', () => {
        failure.value = undefined;
        stage.value?.invalidate();
      });
    } catch (error) {
      failure.value = `It needs WebGL 2: ${messageOf(error)} Update the graphics driver.`;
    }
  });
  onBeforeUnmount(() => {
    sizes.disconnect();
    pictures.painter = pictures.swatchPainter = undefined;
    stage.value?.dispose();
    graphics?.dispose();
  });

  watch([stage, () => model.preview], () => {
    stage.value?.show(model.preview);
    view.value = stage.value?.view;
    // A reimport keeps the camera; another model, or another scale, gets a new one.
    const { scale = list.inherited?.scale } = model.newest?.details.edits.settings ?? {};
    const subject = JSON.stringify([list.active?.source, model.sceneIndex, scale]);
    if (!view.value || subject === framed) return;
    framed = subject;
    playback.applyTo(view.value.pose);
    stage.value?.frame();
  });

  const keepDrawn = (update: (shown: ModelView) => void): void =>
    void watchEffect(
      () => {
        if (view.value && view.value.scene === model.preview?.scene) update(view.value);
        stage.value?.invalidate();
      },
      { flush: 'post' },
    );
  keepDrawn((shown) => playback.applyTo(shown.pose));
  keepDrawn((shown) => shown.resources.showLevel(model.level));
  keepDrawn((shown) => (shown.hidden = hidden.geometries));
  keepDrawn(() => stage.value && (stage.value.through = viewpoint.through));
  keepDrawn((shown) => shown.showMaterials(materials.of));
  keepDrawn(
    (shown) =>
      (shown.extraLights = own(edits.current.looks, model.chosenLook ?? '')?.lights?.map(placeLookLight) ?? []),
  );
  watchEffect(
    () => {
      if (!stage.value) return;
      stage.value.surroundings = surroundings.lights;
      stage.value.chooseOverlays(studio.preferences.overlays, view.value ? model.selection : []);
    },
    { flush: 'post' },
  );

  useFinishes(stage, view, facts);

  return { stage, facts, failure };
}
