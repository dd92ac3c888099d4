import { createPinia, disposePinia, setActivePinia } from 'pinia';
import { onTestFinished, vi } from 'vitest';
import { plainDetails } from '@common/edits/details';
import { applyPatches } from '@common/edits/patch';
import { noEdits } from '@common/edits/schema';
import { NO_PROJECT } from '@common/ipc/state';
import { useStudio } from '@renderer/project/studio';

export const asset = (source: string, more = {}) => ({
  ...{ source, kind: 'model', status: 'current', due: false, warnings: [], revision: '1' },
  ...{ outputs: [`Models/${source.replace(/\.\w+$/, '.j3o')}`], ...more },
});

export function previewOf(scene, details = {}) {
  const all = { ...plainDetails(noEdits(), 'Models/Model.j3o'), ...details };
  return { scene, effects: new Map(), materials: {}, images: {}, problems: [], details: all, model: all.models[0] };
}

/** Lets the stores' requests and watchers finish. */
export const settled = () => new Promise((resolve) => setTimeout(resolve));

/** Fresh stores for one test, behind a bridge that keeps sidecars in memory and answers the rest from `handlers`. */
export async function openWindow(state = {}, handlers: Record<string, (input: any) => unknown> = {}) {
  const [listeners, requests, sidecars] = [[], [], {}];
  const answers = {
    getState: () => ({ ...NO_PROJECT, project: { folder: '/export', folders: {}, defaults: {} }, ...state }),
    loadEdits: (source) => sidecars[source] ?? noEdits(),
    changeEdits: (changes) => {
      for (const { source, patches } of changes)
        sidecars[source] = applyPatches(sidecars[source] ?? noEdits(), patches);
    },
    ...handlers,
  };
  const request = async (name: string, input: unknown) => {
    requests.push([name, input]);
    try {
      return { output: await answers[name]?.(input) };
    } catch (error) {
      return { error: error.message };
    }
  };
  const bridge = { request, listen: (listener) => listeners.push(listener) };
  vi.stubGlobal('window', Object.assign(new EventTarget(), { studio: bridge }));
  const pinia = setActivePinia(createPinia());
  onTestFinished(() => {
    disposePinia(pinia);
    vi.unstubAllGlobals();
  });
  await useStudio().connect();
  const tell = (name: string, payload: unknown) => listeners.forEach((listener) => listener({ name, payload }));
  return { requests, sidecars, tell };
}
