import { join } from 'node:path';
import { WorkerPool } from './pool';

/** The build puts the worker's script beside every other. */
export function createPool(): WorkerPool {
  return new WorkerPool(join(__dirname, 'worker.js'));
}

export async function withWorkers(work: (pool: WorkerPool) => Promise<void>): Promise<void> {
  const pool = createPool();
  try {
    await work(pool);
  } finally {
    await pool.stop();
  }
}
