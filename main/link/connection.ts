import type { Socket } from 'node:net';
import * as z from 'zod/mini';
import type { LinkMessage } from '@common/link';
import { FrameReader, framesOf, LinkError } from './frames';

const LONGEST_REQUEST = 4096;
const MOST_REQUESTS_A_BEAT = 50;
const MOST_SILENT_BEATS = 5;
const MOST_UNSENT_BYTES = 8 << 20;

/** A later game may send more kinds, and more fields. */
const request = z.looseObject({ type: z.string(), since: z.optional(z.number()) });

/** One game. It hears nothing until it has said hello. */
export class Connection {
  isGreeted = false;
  private readonly reader = new FrameReader(LONGEST_REQUEST);
  private silentBeats = 0;
  private requests = 0;

  constructor(
    private readonly socket: Socket,
    private readonly onHello: (since: number) => void,
  ) {
    socket.setNoDelay().on('error', () => this.drop());
    socket.on('data', (bytes: Buffer) => {
      try {
        for (const message of this.reader.take(bytes))
          this.receive(z.parse(request, JSON.parse(message.toString('utf8'))));
      } catch {
        this.drop();
      }
    });
  }

  send(message: LinkMessage): void {
    if (this.socket.writableLength > MOST_UNSENT_BYTES) this.drop();
    else if (this.isGreeted) this.socket.write(framesOf(Buffer.from(JSON.stringify(message))));
  }

  beat(): void {
    this.requests = 0;
    if (++this.silentBeats > MOST_SILENT_BEATS) this.drop();
    else this.send({ type: 'ping' });
  }

  drop(): void {
    this.socket.destroy();
  }

  private receive({ type, since = Infinity }: z.infer<typeof request>): void {
    if (++this.requests > MOST_REQUESTS_A_BEAT || this.isGreeted === (type === 'hello'))
      throw new LinkError('It babbles.');
    this.silentBeats = 0;
    this.isGreeted = true;
    if (type === 'hello') this.onHello(since);
  }
}
