import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { engineFolder, javaFlags } from './install';

const [RGB, RGBA, UNSIGNED_BYTE, PACKED_FLOATS] = [0x1907, 0x1908, 0x1401, 0x8c3b];

/** From tables 3.2 and 3.13 of OpenGL ES 3.0, and the ETC1 extension. Only what can be drawn to gets generated mipmaps. */
const FORMATS = {
  0x8051: { name: 'RGB8', layout: [RGB, UNSIGNED_BYTE], bytes: 3, isDrawnTo: true },
  0x8058: { name: 'RGBA8', layout: [RGBA, UNSIGNED_BYTE], bytes: 4, isDrawnTo: true },
  0x8c41: { name: 'SRGB8', layout: [RGB, UNSIGNED_BYTE], bytes: 3 },
  0x8c43: { name: 'SRGB8_ALPHA8', layout: [RGBA, UNSIGNED_BYTE], bytes: 4, isDrawnTo: true },
  0x8c3a: { name: 'R11F_G11F_B10F', layout: [RGB, PACKED_FLOATS], bytes: 4 },
  0x8d64: { name: 'ETC1' },
};

/** ETC2's own modes are those in which a five-bit colour and its difference overflow. */
function hasEtc2Modes(blocks: Uint8Array) {
  const overflows = (byte: number) => ((byte >> 3) + ((byte << 29) >> 29)) >>> 0 > 31;
  return blocks.some((_, at) => at % 8 === 0 && blocks[at + 3] & 2 && blocks.subarray(at, at + 3).some(overflows));
}

function faultsOfLevel({ internal, width, height, format, type, size, blocks }) {
  const known = FORMATS[internal];
  if (!known) return ['unknown format'];
  const wanted = blocks ? Math.ceil(width / 4) * Math.ceil(height / 4) * 8 : width * height * known.bytes;
  return [
    size !== wanted && 'wrong size',
    blocks && hasEtc2Modes(Buffer.from(blocks, 'base64')) && 'ETC2 blocks',
    !blocks && `${[format, type]}` !== `${known.layout}` && 'wrong layout',
  ];
}

function verdictOn({ thrown, calls }) {
  if (thrown) return thrown;
  const levels = calls.filter((call) => !call.generatesMipmaps);
  const format = FORMATS[levels[0].internal];
  const faults = [...levels.flatMap(faultsOfLevel), levels.length < calls.length && !format?.isDrawnTo && 'no mipmaps'];
  return [format?.name, ...new Set(faults)].filter(Boolean).join(', ');
}

/** For OpenGL ES 3.0 and 3.2, gives each texture's format on the phone, and then whatever a driver would refuse. */
export async function uploadToPhones(engine: string, root: string, paths: string[]) {
  const flags = ['-Djava.awt.headless=true', ...javaFlags(engineFolder(engine))];
  const { stdout } = await promisify(execFile)('java', [...flags, 'Phone', root, ...paths], { maxBuffer: 1 << 26 });
  const uploads = JSON.parse(stdout);
  return ['3.0', '3.2'].map((phone) =>
    Object.fromEntries(uploads.filter(({ version }) => version === phone).map((each) => [each.name, verdictOn(each)])),
  );
}
