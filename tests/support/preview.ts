import { loadPreview } from '@main/preview/preview';
import { loadDetails } from '@main/store/cache';
import { openRoots } from '@main/store/root';
import type { TestProject } from './project';

export function previewOf(project: TestProject, source: string) {
  const [root] = openRoots(project.folder, { assetsRoot: project.assets });
  return loadPreview(root, { source }, loadDetails(root, source)?.details);
}
