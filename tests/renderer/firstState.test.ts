import { createPinia } from 'pinia';
import { expect, onTestFinished, test, vi } from 'vitest';
import { NO_PROJECT } from '@common/ipc/state';
import { useStudio } from '@renderer/project/studio';

test('the window keeps an event that overtakes the reply with the first state', async () => {
  const listeners = [];
  const request = async () => {
    for (const listen of listeners) listen({ name: 'state', payload: { project: { name: 'export' } } });
    return { output: { ...NO_PROJECT, preferencesProblem: 'read-only' } };
  };
  vi.stubGlobal('window', { studio: { request, listen: (listener) => listeners.push(listener) } });
  onTestFinished(() => void vi.unstubAllGlobals());
  const studio = useStudio(createPinia());
  await studio.connect();
  expect([studio.project, studio.preferencesProblem]).toEqual([{ name: 'export' }, 'read-only']);
});
