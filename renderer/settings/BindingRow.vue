<script setup lang="ts">
import { Plus, TriangleAlert, X } from '@lucide/vue';
import { computed, ref } from 'vue';
import { ACTIONS, actionsBoundTo, bindingOf, isInFlight, labelOfBinding, type ActionName } from '@common/input/actions';
import { listed } from '@common/text';
import { useShortcuts } from '../input/shortcuts';
import { useStudio } from '../project/studio';
import FormField from '../ui/FormField.vue';

const props = defineProps<{ action: ActionName }>();
const studio = useStudio();
const shortcuts = useShortcuts();

const isListening = ref(false);
const definition = computed(() => ACTIONS[props.action]);
const bindings = computed(() => shortcuts.bindings[props.action]);
const rivalsOn = (binding: string): string[] =>
  actionsBoundTo(shortcuts.bindings, binding, isInFlight(props.action)).flatMap((other) =>
    other === props.action ? [] : `“${ACTIONS[other].label}”`,
  );
const conflicts = computed(() => bindings.value.filter((binding) => rivalsOn(binding).length));

function rebind(to: string[] | undefined): Promise<void> {
  const others = Object.entries(studio.preferences.bindings).filter(([name]) => name !== props.action);
  return studio.prefer({ bindings: Object.fromEntries(to ? [...others, [props.action, [...new Set(to)]]] : others) });
}

function hearKey(event: KeyboardEvent): void {
  if (!isListening.value || /^(Control|Shift|Alt|Meta|Tab)/.test(event.code)) return;
  event.preventDefault();
  event.stopPropagation();
  isListening.value = false;
  if (event.code === 'Escape' || definition.value.isDrag) return;
  void rebind([...bindings.value, bindingOf(event, isInFlight(props.action))]);
}

/** On release, so that the click which follows does not start listening again. */
function hearButton(event: PointerEvent): void {
  if (isListening.value && definition.value.isDrag) void rebind([...bindings.value, bindingOf(event)]);
  isListening.value = !isListening.value && event.button === 0;
}
</script>

<template>
  <FormField
    :label="definition.label"
    :overridden="action in studio.preferences.bindings"
    resets-to="the preset"
    @reset="rebind(undefined)"
  >
    <div class="row keys">
      <button
        v-for="binding in bindings"
        :key="binding"
        class="key"
        :class="{ conflict: conflicts.includes(binding) }"
        :aria-label="`Remove ${labelOfBinding(binding)}`"
        @click="rebind(bindings.filter((other) => other !== binding))"
      >
        {{ labelOfBinding(binding) }} <X class="muted" />
      </button>
      <button
        class="quiet key"
        :aria-label="`Add a binding for ${definition.label}`"
        :aria-pressed="isListening"
        @click="$event.detail === 0 && (isListening = true)"
        @pointerup="hearButton"
        @keydown="hearKey"
        @blur="isListening = false"
      >
        <template v-if="isListening">{{
          definition.isDrag ? 'Click here with the button…' : 'Press the keys…'
        }}</template>
        <Plus v-else />
      </button>
      <p v-for="binding in conflicts" :key="binding" class="row conflict note" role="alert">
        <TriangleAlert /> {{ labelOfBinding(binding) }} is also bound to {{ listed(rivalsOn(binding)) }}
      </p>
    </div>
  </FormField>
</template>

<style scoped>
.keys {
  flex-wrap: wrap;
  gap: 3px;
}

.key {
  gap: 3px;
  height: 22px;
  padding: 0 4px 0 6px;
}

.conflict {
  color: var(--bad);
}

.note {
  width: 100%;
}
</style>
