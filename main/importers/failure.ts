import { explain } from '@main/base/errors';
import type { Dependency } from '@main/store/dependencies';

/** The file may well be valid, so this does not call it damaged. */
export const UNFORESEEN =
  'It holds something that the studio does not expect, and cannot read. Export it again; if that does not help, report it with the log.';

export function stackOf(error: unknown): string[] {
  return String(error instanceof Error ? error.stack : error).split('\n');
}

/** JavaScript itself throws these, in words that mean nothing to the user. */
function isSlip(error: unknown): boolean {
  return [TypeError, RangeError, ReferenceError].some((kind) => error instanceof kind);
}

/** An error of an import, with the files whose change may mend it. */
export class ImportFailure extends Error {
  readonly log?: string[];

  constructor(
    cause: unknown,
    readonly dependencies: Dependency[],
    log?: string[],
  ) {
    super(isSlip(cause) ? UNFORESEEN : explain(cause), { cause });
    this.log = log ?? (isSlip(cause) ? stackOf(cause) : undefined);
  }
}

/** Turns any error of the work into an `ImportFailure`, and adds these dependencies to it. */
export async function dependingOn<Result>(
  dependencies: Dependency[],
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const inner = error instanceof ImportFailure ? error : new ImportFailure(error, []);
    const further = dependencies.filter(({ path }) => inner.dependencies.every((known) => known.path !== path));
    throw new ImportFailure(inner.cause, [...inner.dependencies, ...further], inner.log);
  }
}
