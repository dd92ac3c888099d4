import { loadPreview } from '@main/preview/preview';
import { openWorkspace } from '@main/store/root';
import type { TestProject } from './project';

export function previewOf(project: TestProject, source: string) {
  return loadPreview(openWorkspace(project.folder, { assetsRoot: project.assets }), { source });
}
