import { expect, test } from 'vitest';
import { decodeImage } from '@main/textures/decode';

const decoded = async (hex: string) => [
  ...(await decodeImage({ name: 'a', bytes: Buffer.from(hex.replaceAll(' ', ''), 'hex') })).data,
];

test('the flattened picture of a PSD is read, plain or in runs', async () => {
  const head = '38425053 0001 000000000000 0003 00000001 00000002 0008 0003 00000000 00000000 00000000';
  for (const picture of ['0000 0909 0102 0303', '0001 0002 0003 0002 ff09 010102 ff03'])
    expect(await decoded(head + picture)).toEqual([9, 1, 3, 255, 9, 2, 3, 255]);
});

test('a GIF is read, with its clear colour', async () => {
  const gif =
    '474946383961 0400 0100 800000 ff0000 0000ff 21f904 01 0000 01 00 2c 0000 0000 0400 0100 00 02 02 8453 00 3b';
  expect(await decoded(gif)).toEqual([255, 0, 0, 255, 255, 0, 0, 255, 255, 0, 0, 255, 0, 0, 255, 0]);
});
