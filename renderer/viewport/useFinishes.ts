import { watch, watchEffect, type ShallowRef } from 'vue';
import { useContrast } from '../contrast/contrast';
import { useEdits } from '../edits/edits';
import { useEffects } from '../effects/effects';
import { useStereo } from '../stereo/stereo';
import type { ModelView } from './render/modelView';
import type { FrameFacts, Stage } from './render/stage';

/** Reading a frame back holds the graphics card up, so counts are renewed only this often. */
const COUNTING_MS = 250;

/** Keeps the effects, the contrast filter and the stereo view of a stage as their stores say. */
export function useFinishes(
  stage: ShallowRef<Stage | undefined>,
  view: ShallowRef<ModelView | undefined>,
  facts: ShallowRef<FrameFacts | undefined>,
): void {
  const [edits, effects, contrast, stereo] = [useEdits(), useEffects(), useContrast(), useStereo()];
  const keep = (update: (shown: Stage) => void): unknown =>
    watchEffect(
      () => {
        if (stage.value) update(stage.value);
        stage.value?.invalidate();
      },
      { flush: 'post' },
    );

  keep((shown) => shown.effects.show(view.value, edits.current.effects));
  keep((shown) => (shown.effects.isPaused = effects.isPaused));
  keep((shown) => shown.useFilter(contrast.isShown ? { contrast: contrast.values, split: contrast.split } : {}));
  keep((shown) => (shown.stereo = stereo.isShown ? stereo.values : undefined));

  let timer: number | undefined;
  watch(facts, () => {
    timer ??= window.setTimeout(() => {
      timer = undefined;
      effects.particleCount = facts.value?.particles ?? 0;
      if (contrast.isShown) contrast.histogram = stage.value?.histogram() ?? [];
    }, COUNTING_MS);
  });
}
