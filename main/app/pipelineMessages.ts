import type { Reply, RequestName, StudioEvent } from '@common/ipc/contract';
import type { Preferences } from '@common/preferences';

export type PipelinePreferences = Pick<Preferences, 'automatic' | 'blender'>;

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

export type FromPipeline = { kind: 'reply'; id: number; reply: Reply } | { kind: 'event'; event: StudioEvent };
