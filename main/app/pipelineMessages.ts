import type { Reply, RequestName, StudioEvent } from '@common/ipc/contract';

export interface SessionOptions {
  folder: string;
  automatic: boolean;
  reimportAtOnce: boolean;
}

export type ToPipeline =
  | { kind: 'start'; options: SessionOptions }
  | { kind: 'automatic'; automatic: boolean }
  | { kind: 'request'; id: number; name: RequestName; input: unknown }
  | { kind: 'stop' };

export type FromPipeline = { kind: 'reply'; id: number; reply: Reply } | { kind: 'event'; event: StudioEvent };
