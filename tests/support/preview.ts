import { loadPreview } from '@main/preview/preview';
import { openRoots } from '@main/store/root';
import type { TestProject } from './project';

export function previewOf(project: TestProject, source: string) {
  return loadPreview(openRoots(project.folder, { assetsRoot: project.assets })[0], { source });
}
