import { parentPort, workerData } from 'node:worker_threads';
import { explain, InputError } from '@main/base/errors';
import { JOBS, PREPARATIONS, type JobMessage, type JobReply, type WorkerData } from './jobs';

const WORTH_MOVING_BYTES = 1 << 16;

/** Large buffers change hands instead of being copied. No job keeps what it returns. */
function largeBuffersIn(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) {
    if (value.byteLength >= WORTH_MOVING_BYTES) found.add(value.buffer as ArrayBuffer);
  } else if (typeof value === 'object' && value) {
    for (const member of Object.values(value)) largeBuffersIn(member, found);
  }
  return found;
}

async function answer({ name, input }: JobMessage): Promise<void> {
  try {
    const output = await JOBS[name](input as never);
    parentPort?.postMessage({ output } satisfies JobReply, [...largeBuffersIn(output)]);
  } catch (error) {
    parentPort?.postMessage({ error: explain(error), isInputError: error instanceof InputError } satisfies JobReply);
  }
}

const { preparesFor } = workerData as WorkerData;
// Whatever stops the loading will stop the first job too, which reports it.
if (preparesFor) PREPARATIONS[preparesFor]().catch(() => undefined);
parentPort?.on('message', (message: JobMessage) => void answer(message));
