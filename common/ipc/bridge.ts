import type { Reply, RequestName, StudioEvent } from './contract';

export const REQUEST_CHANNEL = 'studio:request';
export const EVENT_CHANNEL = 'studio:event';

/** All that the preload script gives the page. `Dropped` is the DOM's `File`. */
export interface Bridge<Dropped> {
  request(name: RequestName, input: unknown): Promise<Reply>;
  listen(listener: (event: StudioEvent) => void): void;
  pathOf(file: Dropped): string;
}
