import { join } from 'node:path';
import { WorkerPool } from './pool';

/** The build puts the worker's script beside every other. */
export function createPool(): WorkerPool {
  return new WorkerPool(join(__dirname, 'worker.js'));
}

let started: WorkerPool | undefined;

/** Has a spare core load the converter for the next `withWorkers`. If that never comes, the process still ends. */
export function startAhead(): void {
  started = createPool();
  if (started.size > 1) started.prepareFor('convert');
}

export async function withWorkers(work: (pool: WorkerPool) => Promise<void>): Promise<void> {
  const pool = started ?? createPool();
  started = undefined;
  try {
    await work(pool);
  } finally {
    await pool.stop();
  }
}
