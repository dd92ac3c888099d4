import { loadPreview } from '@main/preview/preview';
import { openRoot } from '@main/store/root';
import type { TestProject } from './project';

export function previewOf(project: TestProject, source: string) {
  return loadPreview(openRoot(project.folder, { assetsRoot: project.assets }), { source });
}
