import { defineStore } from 'pinia';
import { computed, onScopeDispose } from 'vue';
import {
  actionsBoundTo,
  bindingOf,
  bindingsOf,
  labelOfBinding,
  nameOfKey,
  winnerAmong,
  type ActionName,
} from '@common/input/actions';
import { onEvent } from '../bridge';
import { useStudio } from '../project/studio';

/** Whether the focused control has its own use for the key. */
function belongsToControl(event: KeyboardEvent): boolean {
  const { target, code, ctrlKey, metaKey } = event;
  const is = (selector: string): boolean => target instanceof Element && target.closest(selector) !== null;
  if (is('[role=dialog]:not([aria-modal=false]), [role=menu]')) return true;
  if (ctrlKey || metaKey) return is('input[type=text], input[type=search]') && /^Key[ZY]$/.test(nameOfKey(event));
  if (is('input[type=text], input[type=search], input[type=number], select')) return true;
  return code === 'Space' ? is('button, input:not([type=range])') : /^(Arrow|Home)/.test(code) && is('input');
}

export const useShortcuts = defineStore('shortcuts', () => {
  const studio = useStudio();
  const bindings = computed(() => bindingsOf(studio.preferences.inputPreset, studio.preferences.bindings));
  const handlers = new Map<ActionName, () => unknown>();

  const actionFor = (event: KeyboardEvent | PointerEvent): ActionName | undefined =>
    winnerAmong(actionsBoundTo(bindings.value, bindingOf(event)), studio.preferences.bindings);
  const perform = (action: ActionName): void => void handlers.get(action)?.();
  const keysOf = (action: ActionName): string | undefined => bindings.value[action].map(labelOfBinding).at(0);

  onEvent('action', perform);
  window.addEventListener('keydown', (event) => {
    const action = actionFor(event);
    if (!action || event.defaultPrevented || belongsToControl(event) || !handlers.has(action)) return;
    event.preventDefault();
    perform(action);
  });

  /** Serves the actions for as long as the calling component lives. */
  function handle(actions: Partial<Record<ActionName, () => unknown>>): void {
    const entries = Object.entries(actions) as [ActionName, () => unknown][];
    for (const [name, handler] of entries) handlers.set(name, handler);
    onScopeDispose(() => entries.forEach(([name, handler]) => handlers.get(name) === handler && handlers.delete(name)));
  }

  return { bindings, actionFor, perform, keysOf, handle };
});
