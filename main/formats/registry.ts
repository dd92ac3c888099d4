import type { Reader } from './reader';

const gltf = async (): Promise<Reader> => (await import('./gltf/read')).readGltf;

/** Each reader is loaded on first use. That of `.blend` is given the GLB that Blender makes of the source. */
export const READERS: Record<string, () => Promise<Reader>> = {
  '.glb': gltf,
  '.gltf': gltf,
  '.blend': gltf,
  '.f3b': async () => (await import('./f3b/read')).readF3b,
  '.fbx': async () => (await import('./fbx/read')).readFbx,
  '.dae': async () => (await import('./dae/read')).readDae,
  '.obj': async () => (await import('./obj/read')).readObj,
};
