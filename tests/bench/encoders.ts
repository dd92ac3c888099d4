import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeBlocks } from '@common/textures/decodeBlocks';
import { QUALITIES } from '@common/textures/options';
import { readDds } from '@main/formats/dds/dds';
import { decodeImage, encodePng } from '@main/textures/decode';
import { CORPUS, hasCorpus, listFiles, scratchFolder } from '../support/files';
import { photo, pixels, psnr, texelAt } from '../support/images';
import { CLI } from '../support/project';
import { goal } from './figures';
import { plot } from './plot';

const TILE = 512;
const PEER_OF = {
  bc1: ['ispc_texcomp', 'rgbcx level 5', 'rgbcx level 10'],
  bc7: ['ispc_texcomp ultrafast', 'ispc_texcomp veryfast', 'ispc_texcomp basic'],
  etc2: ['etcpak'],
};
/** Times the peer's speed, at no less quality. */
const GOALS = { 'bc1 fast': 0.8, 'bc7 best': 4 };

/** The middle of each of the corpus's photographs and materials, one below the other. */
async function testImage() {
  if (!hasCorpus) return pixels(TILE, TILE * 12, photo);
  const folder = join(CORPUS, 'textures');
  const files = listFiles(folder).filter((name) => /^(kodak|fabric|rock).*\.(png|jpg)$/.test(name));
  const images = await Promise.all(files.map((name) => decodeImage({ name, bytes: readFileSync(join(folder, name)) })));
  return pixels(TILE, TILE * images.length, (x, y) => {
    const image = images[Math.floor(y / TILE)];
    return texelAt(image, x + ((image.width - TILE) >> 1), (y % TILE) + ((image.height - TILE) >> 1)).slice(0, 3);
  });
}

function onCores(count: number, command: string[]) {
  const canPin = !spawnSync('taskset', ['-V']).error;
  const [program, ...args] = canPin ? ['taskset', '-c', `0-${count - 1}`, ...command] : command;
  return execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe' });
}

/** The best of three, as for the peers. */
function encode(image: string, format: string, quality: string, cores: number) {
  const command = [
    process.execPath,
    CLI,
    'texture',
    image,
    `${image}.dds`,
    '--format',
    format,
    '--quality',
    quality,
    '--no-mips',
    '--json',
  ];
  const ms = Math.min(...[0, 1, 2].map(() => JSON.parse(onCores(cores, command)).encodeMs));
  return { ms, blocks: Buffer.from(readDds(readFileSync(`${image}.dds`)).levels[0]) };
}

export async function benchEncoders() {
  const [image, folder] = [await testImage(), scratchFolder()];
  const { width, height, data } = image;
  const [raw, file, large] = ['image.rgba', 'image.png', 'large.png'].map((name) => join(folder, name));
  writeFileSync(raw, data);
  writeFileSync(file, encodePng(image));
  const judge = (format, name: string, ms: number, blocks: Uint8Array) => {
    const decoded = decodeBlocks(format, blocks, width, height).data;
    const tile = (all: Uint8Array, i: number) => all.subarray(i * TILE * TILE * 4, (i + 1) * TILE * TILE * 4);
    const scores = Array.from({ length: height / TILE }, (_, i) => psnr(tile(data, i), tile(decoded, i)));
    return {
      format,
      name,
      speed: (width * height) / ms / 1000,
      decibels: scores.reduce((a, b) => a + b) / scores.length,
    };
  };

  const python = process.env.JME_STUDIO_PEERS ?? 'python3';
  const lines = onCores(1, [python, 'tests/bench/peers.py', raw, String(width), String(height), folder]).split('\n');
  const peers = lines
    .filter(Boolean)
    .map((line) => JSON.parse(line))
    .map((peer) => judge(peer.format, peer.name, peer.ms, readFileSync(peer.file)));
  if (!peers.length) console.log(`${python} has no peers. For those: pip install ispc-texcomp quicktex etcpak`);
  const ours = Object.keys(PEER_OF).flatMap((format) =>
    QUALITIES.map((quality, effort) => {
      const { ms, blocks } = encode(file, format, quality, 1);
      const own = judge(format, quality, ms, blocks);
      const peer = peers.find(({ name }) => name === PEER_OF[format][effort]);
      const beside = peer
        ? `; ${(own.speed / peer.speed).toFixed(2)} of the speed of ${peer.name}, ${(own.decibels - peer.decibels).toFixed(2)} dB beside it`
        : '';
      console.log(`${format} ${quality}: ${own.speed.toPrecision(3)} Mpixel/s, ${own.decibels.toFixed(2)} dB${beside}`);
      const times = GOALS[`${format} ${quality}`];
      if (peer && times)
        console.log(
          `  speed ${goal(own.speed / peer.speed, 'at least', times)}, dB ${goal(own.decibels - peer.decibels, 'at least', 0)}`,
        );
      return own;
    }),
  );
  if (process.argv.includes('--plot')) writeFileSync('docs/images/encoders.svg', plot(ours, peers));

  writeFileSync(
    large,
    encodePng({
      width: width * 8,
      height,
      data: Buffer.concat(
        Array.from({ length: height }, (_, y) =>
          Array(8).fill(data.subarray(y * width * 4, (y + 1) * width * 4)),
        ).flat(),
      ),
    }),
  );
  for (const format of Object.keys(PEER_OF)) {
    const [one, two] = [1, 2].map((cores) => encode(large, format, 'balanced', cores));
    console.log(
      `${format} on two cores: ${(one.ms / two.ms).toFixed(2)} times one, with ${one.blocks.equals(two.blocks) ? 'the same' : 'OTHER'} bytes`,
    );
  }
}
