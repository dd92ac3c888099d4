import type { Reply } from '@common/ipc/contract';
import { explain } from '@main/base/errors';

export async function replyOf(serve: () => unknown): Promise<Reply> {
  try {
    return { output: await serve() };
  } catch (error) {
    return { error: explain(error) };
  }
}
