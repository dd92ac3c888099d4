import { once } from 'node:events';
import { connect } from 'node:net';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { FrameReader, framesOf, LinkError } from '@main/link/frames';
import { LinkServer } from '@main/link/server';
import { openRoots } from '@main/store/root';
import { TestProject } from '../../support/project';

test('messages of any length come out as they went in, however the bytes are split and joined', () => {
  const length = fc.oneof(fc.nat(300), fc.constantFrom(65533, 65534, 65535, 131068, 140_000));
  fc.assert(
    fc.property(fc.array(length, { maxLength: 4 }), fc.array(fc.nat(70_000)), (lengths, cuts) => {
      const messages = lengths.map((size, i) => Buffer.alloc(size, `message ${i}`));
      const [stream, reader] = [Buffer.concat(messages.map(framesOf)), new FrameReader(1 << 20)];
      const ends = [0, 1, 2, ...cuts, Infinity].sort((a, b) => a - b);
      const read = ends.slice(1).flatMap((end, i) => reader.take(stream.subarray(ends[i], end)));
      return read.length === messages.length && read.every((message, i) => message.equals(messages[i]));
    }),
  );
});

test('a message passes up to the limit and is refused beyond it, in however many frames it comes', () => {
  const frame = (size: number, isLast: boolean) => Buffer.from([0, size + 1, isLast ? 0 : 1, ...Buffer.alloc(size)]);
  const outcomes = new Set<string>();
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 250 }), { minLength: 1, maxLength: 10 }), (sizes) => {
      const total = sizes.reduce((sum, size) => sum + size);
      const take = () =>
        new FrameReader(600).take(Buffer.concat(sizes.map((size, i) => frame(size, i === sizes.length - 1))));
      if (total > 600) expect(take).toThrow(/too long/);
      else expect(take().map(({ length }) => length)).toEqual([total]);
      outcomes.add(total > 600 ? 'refused' : 'passed');
    }),
  );
  expect(outcomes.size).toBe(2);
  expect(new FrameReader(600).take(framesOf(Buffer.alloc(600)))).toHaveLength(1);
  expect(() => new FrameReader(600).take(framesOf(Buffer.alloc(601)))).toThrow(LinkError);
});

test('random bytes give messages within the limit, or a link error', () => {
  const frame = fc.tuple(fc.nat(12), fc.nat(2), fc.uint8Array({ maxLength: 12 }));
  fc.assert(
    fc.property(fc.array(frame), (frames) => {
      const bytes = Buffer.from(frames.flatMap(([length, mark, rest]) => [0, length, mark, ...rest]));
      try {
        return new FrameReader(5).take(bytes).every(({ length }) => length <= 5);
      } catch (error) {
        return error instanceof LinkError;
      }
    }),
    { numRuns: 500 },
  );
});

async function serve(port = 0) {
  const project = new TestProject();
  const statuses = [];
  const server = new LinkServer(
    port,
    openRoots(project.folder, { assetsRoot: project.assets })[0],
    (status) => statuses.push(status),
    40,
  );
  onTestFinished(() => server.close());
  await expect.poll(() => statuses.length).toBeGreaterThan(0);
  return { server, statuses, port: statuses[0].port };
}

const say = (message: object) => framesOf(Buffer.from(JSON.stringify(message)));

function client(port: number, first: Uint8Array | string) {
  const socket = connect(port, '127.0.0.1').on('error', () => undefined);
  const [reader, heard] = [new FrameReader(1 << 20), []];
  socket
    .on('data', (bytes) => heard.push(...reader.take(bytes).map((message) => JSON.parse(String(message)))))
    .write(first);
  onTestFinished(() => void socket.destroy());
  return { socket, heard, closed: new Promise((resolve) => socket.on('close', resolve)) };
}

test('a stalled or babbling client is dropped, while one that answers stays and hears long messages', async () => {
  const { server, statuses, port } = await serve();
  const hello = say({ type: 'hello' });
  const good = client(port, hello);
  good.socket.on('data', () => good.socket.write(say({ type: 'pong' })));
  const bad = [
    '',
    'GET / HTTP/1.1\r\n\r\n',
    say([1]),
    hello,
    Buffer.concat([hello, ...Array(99).fill(say({ type: 'pong' }))]),
  ].map((first) => client(port, first));
  await Promise.all(bad.map(({ closed }) => closed));
  expect(bad.slice(0, 3).flatMap(({ heard }) => heard)).toEqual([]);

  const long = { type: 'changed' as const, paths: Array(9000).fill('Models/Crate.j3o'), time: 1 };
  server.tell(long);
  await expect.poll(() => good.heard).toContainEqual(long);
  expect([good.heard[0].type, good.socket.localAddress, statuses.at(-1).games]).toEqual(['hello', '127.0.0.1', 1]);
});

test('a port in use is told of, and taken once it is free', async () => {
  const first = await serve();
  const second = await serve(first.port);
  expect(second.statuses[0].problem).toMatch(/in use/);
  first.server.close();
  await expect.poll(() => second.statuses.at(-1).problem).toBeUndefined();
  await once(client(first.port, say({ type: 'hello' })).socket, 'data');
});
