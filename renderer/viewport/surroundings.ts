import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { isPreset, PRESET_LABELS, PRESET_NAMES } from '@common/lighting/presetNames';
import { LIGHTING_PRESETS } from '@common/preferences';
import { baseName } from '@common/text';
import { useOpenModel } from '../assets/openModel';
import { ask } from '../bridge';
import { useStudio } from '../project/studio';
import { useLatest } from '../ui/latest';
import { lightsBelow, NO_LIGHTS, presetLights, type Lights } from './render/lighting';

const OTHER_LABELS = new Map([
  ['headlight', 'One sun, no probe'],
  ['model', 'Its own lights'],
]);

/** What lights the preview. A choice is a preset, one of the other two, or the source of an environment. */
export const useSurroundings = defineStore('surroundings', () => {
  const [studio, model] = [useStudio(), useOpenModel()];
  /** A model with a probe of its own starts in that alone, so it has a choice apart from the others'. */
  const chosen = ref<{ forPlain?: string; forLit?: string }>({});
  const ownLights = computed(() => (model.preview ? lightsBelow(model.preview.scene.root) : NO_LIGHTS));
  const slot = computed(() => (ownLights.value.probes.length ? 'forLit' : 'forPlain'));

  const environments = computed(
    () => studio.assets?.filter(({ kind, outputs }) => kind === 'environment' && outputs.length) ?? [],
  );
  const offered = computed(() => [...environments.value.map(({ source }) => source), ...PRESET_NAMES]);
  const projectsOwn = computed(() => offered.value.find((choice) => choice === studio.project?.lighting));
  const choices = computed(() => [
    ...new Set([projectsOwn.value ?? [], offered.value, [...OTHER_LABELS.keys()]].flat()),
  ]);
  const current = computed(() => {
    const initial = slot.value === 'forLit' ? 'model' : (projectsOwn.value ?? studio.preferences.lighting);
    return choices.value.find((choice) => choice === chosen.value[slot.value]) ?? initial;
  });

  const { value: loaded } = useLatest(
    () => {
      const { source, revision } = environments.value.find((each) => each.source === current.value) ?? {};
      return source ? { source, revision } : undefined;
    },
    async ({ source }) => lightsBelow((await ask('loadPreview', { source })).scene.root),
  );
  const lights = computed((): Lights => {
    if (isPreset(current.value)) return presetLights(current.value);
    if (OTHER_LABELS.has(current.value)) return { ...NO_LIGHTS, hasHeadlight: current.value === 'headlight' };
    return loaded.value ?? presetLights('studio');
  });
  /** A swatch needs some probe, or metals would be black. */
  const swatchLights = computed(() => (lights.value.probes.length ? lights.value : presetLights('studio')));

  function labelOf(choice: string): string {
    const name = isPreset(choice) ? PRESET_LABELS[choice] : (OTHER_LABELS.get(choice) ?? baseName(choice));
    return choice === projectsOwn.value ? `${name} (project)` : name;
  }

  async function choose(choice: string): Promise<void> {
    chosen.value[slot.value] = choice;
    const lighting = LIGHTING_PRESETS.find((each) => each === choice);
    if (lighting && slot.value === 'forPlain') await studio.prefer({ lighting });
  }

  watch([() => studio.project?.folder, () => studio.project?.lighting], () => (chosen.value = {}));

  return { choices, offered, current, lights, swatchLights, labelOf, choose };
});
