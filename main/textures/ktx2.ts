import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { binary, loaderSource } from 'virtual:basis-transcoder';
import type { Pixels } from '@common/textures/image';

interface Ktx2File {
  isValid(): boolean;
  getWidth(): number;
  getHeight(): number;
  startTranscoding(): boolean;
  transcodeImage(out: Uint8Array, ...levelLayerFaceFormatAndChannels: number[]): boolean;
  close(): void;
  delete(): void;
}

interface Transcoder {
  initializeBasis(): void;
  KTX2File: new (bytes: Uint8Array) => Ktx2File;
}

type Loader = (options: { wasmBinary: Uint8Array }) => Promise<Transcoder>;

const RGBA32 = 13;

async function startTranscoder(): Promise<Transcoder> {
  const makeLoader = compileFunction(`${loaderSource}; return BASIS;`, ['require', '__dirname']) as (
    require: NodeJS.Require,
    folder: string,
  ) => Loader;
  const load = makeLoader(createRequire(process.execPath), '');
  const transcoder = await load({ wasmBinary: Buffer.from(binary, 'base64') });
  transcoder.initializeBasis();
  return transcoder;
}

let started: Promise<Transcoder> | undefined;

/** The largest level of a Basis Universal image, which is what glTF's KTX2 extension allows. */
export async function decodeKtx2(bytes: Uint8Array): Promise<Pixels> {
  const file = new (await (started ??= startTranscoder())).KTX2File(bytes);
  try {
    if (!file.isValid() || !file.startTranscoding()) throw new Error('it is not a Basis Universal KTX2 image');
    const [width, height] = [file.getWidth(), file.getHeight()];
    const data = new Uint8Array(width * height * 4);
    if (!file.transcodeImage(data, 0, 0, 0, RGBA32, 0, -1, -1)) throw new Error('its data is damaged');
    return { width, height, data };
  } finally {
    file.close();
    file.delete();
  }
}
