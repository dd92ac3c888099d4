import { loadPreview } from '@main/project/preview';
import { openWorkspace } from '@main/project/workspace';
import type { TestProject } from './project';

export function previewOf(project: TestProject, source: string) {
  return loadPreview(openWorkspace(project.folder, { assetsRoot: project.assets }), { source });
}
