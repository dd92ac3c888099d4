import type { Comparison } from './difference';

/** What the next reimport would do to one asset. */
export interface Forecast {
  source: string;
  /** It is being converted. The other fields tell of the conversion before, if there was one. */
  isWorking: boolean;
  /** What Blender is doing, if that takes long. */
  step?: string;
  /** Changes with the coming files. It is absent while there are none to show. */
  revision?: string;
  comparison?: Comparison;
  /** Why the reimport would fail. */
  error?: string;
  /** Its scripts did not run, so nothing is known. */
  needsTrust?: boolean;
  warnings: string[];
  /** Its light is not baked yet, and is left out. */
  awaitsBake?: boolean;
}
