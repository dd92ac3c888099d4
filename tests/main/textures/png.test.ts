import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { bakeRecipe } from '@main/textures/bake';
import { decodeImage } from '@main/textures/decode';
import { decodePlainPng } from '@main/textures/png';

const TYPES = { grey: 0, rgb: 2, palette: 3, greyWithAlpha: 4, rgba: 6 };
const CHANNELS = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
const DEPTHS = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };
/** The left, top and two steps of each pass. */
const ADAM7 = ['0088', '4088', '0448', '2044', '0224', '1022', '0112'].map((pass) => [...pass].map(Number));

const CRC_TABLE = Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function chunk(type: string, data: Uint8Array = new Uint8Array()) {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  const crc = bytes.subarray(4, -4).reduce((sum, byte) => CRC_TABLE[(sum ^ byte) & 255] ^ (sum >>> 8), -1);
  bytes.writeUInt32BE(data.length);
  bytes.writeInt32BE(~crc, bytes.length - 4);
  return bytes;
}

function noise(length: number, seed = 1) {
  return Buffer.alloc(length).map(() => (seed = Math.imul(seed, 1664525) + 1013904223) >>> 24);
}

/** Any bytes are valid after a row's filter, so noise tries every case of each. */
function makePng({
  width = 37,
  height = 21,
  type = TYPES.rgba,
  depth = 8,
  isInterlaced = false,
  chunkBytes = 8192,
  extra = [] as Buffer[],
  filterOf = (row: number) => row % 5,
  changeRows = (rows: Buffer) => rows,
  changeStream = (stream: Buffer) => stream,
} = {}) {
  const rows = (isInterlaced ? ADAM7 : [[0, 0, 1, 1]]).flatMap(([left, top, across, down]) => {
    const length = Math.ceil((Math.ceil((width - left) / across) * CHANNELS[type] * depth) / 8);
    return Array.from({ length: Math.ceil((height - top) / down) }, (_, y) =>
      Buffer.concat([Buffer.of(filterOf(y)), noise(length, y + 1)]),
    );
  });
  const header = Buffer.of(0, 0, 0, 0, 0, 0, 0, 0, depth, type, 0, 0, Number(isInterlaced));
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const stream = changeStream(deflateSync(changeRows(Buffer.concat(rows))));
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', header),
    ...(type === TYPES.palette ? [chunk('PLTE', noise(3 << depth))] : []),
    ...extra,
    ...Array.from({ length: Math.ceil(stream.length / chunkBytes) }, (_, i) =>
      chunk('IDAT', stream.subarray(i * chunkBytes, (i + 1) * chunkBytes)),
    ),
    chunk('IEND'),
  ]);
}

const asImported = async (bytes: Uint8Array) =>
  (await bakeRecipe({ image: { name: 'wall.png', hash: '', bytes }, role: 'color' })).pixels;

async function expectAsLibrary(bytes: Uint8Array, isPlain: boolean) {
  const [ours, theirs] = [await asImported(bytes), await decodeImage({ name: 'wall.png', bytes })];
  expect([ours.width, ours.height, Buffer.compare(ours.data, theirs.data)]).toEqual([theirs.width, theirs.height, 0]);
  expect(Boolean(await decodePlainPng(bytes))).toBe(isPlain);
}

test('every kind of PNG gives the texels that the library gives', async () => {
  for (const type of Object.values(TYPES))
    for (const depth of DEPTHS[type])
      for (const isInterlaced of [false, true]) {
        const isPlain = CHANNELS[type] >= 3 && depth === 8 && !isInterlaced;
        await expectAsLibrary(makePng({ type, depth, isInterlaced }), isPlain);
      }
  await expectAsLibrary(makePng({ type: TYPES.rgb, extra: [chunk('tRNS', Buffer.alloc(6))] }), false);
});

describe.each(['rgb', 'rgba'])('plain %s', (name) => {
  const type = TYPES[name];

  test('with any filter in the first row, any width and any size of chunk', async () => {
    for (let first = 0; first < 5; first++)
      for (const width of [1, 2, 5, 64])
        await expectAsLibrary(makePng({ type, width, chunkBytes: 7, filterOf: (y) => (first + y) % 5 }), true);
    await expectAsLibrary(makePng({ type, extra: [chunk('gAMA', Buffer.of(0, 1, 0, 0)), chunk('IDAT')] }), true);
  });

  test('with rows that span the pieces of the stream, while another is decoded', async () => {
    const files = [701, 1033].map((width) => makePng({ type, width, height: 600 }));
    await Promise.all(files.map((bytes) => expectAsLibrary(bytes, true)));
  });
});

const flip = (bytes: Buffer, at: number) => ((bytes[at] ^= 0x55), bytes);

test.each(
  Object.entries({
    'cut within its header': makePng().subarray(0, 20),
    'cut within its data': makePng().subarray(0, 900),
    'with a stream that ends early': makePng({ changeStream: (stream) => stream.subarray(0, 900) }),
    'with a changed byte of data': flip(makePng(), 900),
    'with a changed byte of its header': flip(makePng({ width: 84, height: 1, filterOf: () => 0 }), 19),
    'with no data': makePng({ changeStream: () => Buffer.alloc(0) }),
    'with too few rows': makePng({ changeRows: (rows) => rows.subarray(0, 1000) }),
    'with an unknown filter': makePng({ filterOf: () => 5 }),
    'with no width': makePng({ width: 0 }),
  }),
)('a PNG %s is refused by its name', async (_, bytes) => {
  await expect(asImported(bytes)).rejects.toThrow(/^The image "wall.png" cannot be read \(.+\)\. Save it again/);
});

test('a PNG that claims a huge size is refused before any memory is taken', async () => {
  const bytes = makePng();
  bytes.writeUInt32BE(60000, 16);
  bytes.writeUInt32BE(60000, 20);
  await expect(asImported(bytes)).rejects.toThrow('has 60000 x 60000 pixels');
});
