import type { Reply, RequestName, StudioEvent } from '@common/ipc/contract';
import type { Preferences } from '@common/preferences';

export const PIPELINE_PREFERENCES = ['automatic', 'blender', 'trustedFolders', 'link', 'linkPort'] as const;
export type PipelinePreferences = Pick<Preferences, (typeof PIPELINE_PREFERENCES)[number]>;

export interface SessionOptions {
  folder: string;
  preferences: PipelinePreferences;
  reimportAtOnce: boolean;
}

export type ToPipeline =
  | { kind: 'start'; options: SessionOptions }
  | { kind: 'preferences'; preferences: PipelinePreferences }
  | { kind: 'request'; id: number; name: RequestName; input: unknown }
  | { kind: 'stop' };

export type FromPipeline =
  { kind: 'reply'; id: number; reply: Reply } | { kind: 'event'; event: StudioEvent } | { kind: 'log'; text: string };
