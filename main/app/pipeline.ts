// The entry of the utility process, which watches and converts so that the window never waits.
import { required } from '@common/collections';
import type { FromPipeline, ToPipeline } from './pipelineMessages';
import { replyOf } from './reply';
import { Session } from './session';

let session: Session | undefined;

function send(message: FromPipeline): void {
  process.parentPort.postMessage(message);
}

async function receive(message: ToPipeline): Promise<void> {
  if (message.kind === 'start') {
    session = new Session(
      message.options,
      (event) => send({ kind: 'event', event }),
      (text) => send({ kind: 'log', text }),
    );
  } else if (message.kind === 'preferences') {
    session?.changePreferences(message.preferences);
  } else if (message.kind === 'request') {
    const { handlers } = required(session);
    const reply = await replyOf(() => handlers[message.name as keyof typeof handlers](message.input as never));
    send({ kind: 'reply', id: message.id, reply });
  } else {
    await session?.close();
    process.exit(0);
  }
}

process.on('uncaughtExceptionMonitor', (error) => send({ kind: 'log', text: String(error.stack) }));
process.parentPort.on('message', ({ data }) => void receive(data as ToPipeline));
