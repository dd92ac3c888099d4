import { MessageChannel } from 'node:worker_threads';

/** Gives a buffer's memory back at once, which the garbage collector would do too late. The buffer is empty afterwards. */
export function release(buffer: ArrayBuffer): void {
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(undefined, [buffer]);
}
