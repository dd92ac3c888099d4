import { computed, watch } from 'vue';
import { own, sameJson } from '@common/edits/patch';
import { isTexture } from '@common/scene/material';
import { useOpenModel } from '../assets/openModel';
import { ask } from '../bridge';
import { useComing } from '../changes/coming';
import { useStudio } from '../project/studio';
import { useShownMaterials } from './shownMaterials';

/** Tells a linked game of each value that the viewport shows ahead of the files, as during a drag. */
export function mirrorToGame(): void {
  const [studio, model, materials] = [useStudio(), useOpenModel(), useShownMaterials()];
  const coming = useComing();
  const shown = computed(() => {
    // The game has neither the coming version's materials nor the edits that wait with it.
    const slots = studio.link?.games && !coming.forecast ? Object.values(model.slots) : [];
    return new Map(slots.map(({ name, path }) => [path, materials.named(name)?.parameters]));
  });

  watch(shown, (now, before) => {
    const changes = [...now].flatMap(([material, parameters]) => {
      const earlier = before.get(material);
      return Object.keys(parameters && earlier ? { ...earlier, ...parameters } : {}).flatMap((name) => {
        const value = own(parameters, name);
        const isNews = !isTexture(own(earlier, name)) && !sameJson(value, own(earlier, name));
        return isNews && !isTexture(value) ? [{ material, name, value: value ?? null }] : [];
      });
    });
    if (changes.length) void ask('showInGame', changes);
  });
}
