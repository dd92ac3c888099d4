import { explain } from '@main/base/errors';
import type { Dependency } from '@main/store/dependencies';

/** An error of an import, with the files whose change may mend it. */
export class ImportFailure extends Error {
  constructor(
    cause: unknown,
    readonly dependencies: Dependency[],
    readonly log?: string[],
  ) {
    super(explain(cause), { cause });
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
