import type { GLTF } from '@gltf-transform/core';
import { messageOf } from '@common/text';
import { decodeText } from '@main/base/decodeText';
import { InputError } from '@main/base/errors';

const GLB_MAGIC = 0x46546c67;
const BINARY_CHUNK = 0x004e4942;
const HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

export interface GltfFile {
  text: string;
  json: GLTF.IGLTF;
  binaryChunk?: Uint8Array;
}

function unsupportedVersion(version: string): InputError {
  return new InputError(`It is glTF ${version}, and only glTF 2 can be read.`, 'Export it again as glTF 2.0.');
}

function splitGlb(bytes: Uint8Array, view: DataView): [json: Uint8Array, binary?: Uint8Array] {
  if (view.getUint32(4, true) !== 2) throw unsupportedVersion(String(view.getUint32(4, true)));
  const length = view.getUint32(8, true);
  if (length > bytes.length) throw new InputError(`It is cut short: ${bytes.length} of ${length} bytes are there.`);
  const chunks: { type: number; data: Uint8Array }[] = [];
  for (let at = HEADER_BYTES; at + CHUNK_HEADER_BYTES <= length;) {
    const start = at + CHUNK_HEADER_BYTES;
    const type = view.getUint32(at + 4, true);
    at = start + view.getUint32(at, true);
    chunks.push({ type, data: bytes.subarray(start, at) });
  }
  return [chunks.at(0)?.data ?? new Uint8Array(), chunks.find(({ type }) => type === BINARY_CHUNK)?.data];
}

function parseJson(text: string): GLTF.IGLTF {
  let json: Partial<GLTF.IGLTF> | null;
  try {
    json = JSON.parse(text) as typeof json;
  } catch (error) {
    const cause = messageOf(error).replace(/[^ -~]/g, '?');
    throw new InputError(`It is not glTF, or is cut short or damaged (${cause}).`);
  }
  const version: unknown = json?.asset?.version;
  if (typeof version !== 'string') throw new InputError('It is JSON, but not glTF: it names no glTF version.');
  if (!version.startsWith('2.')) throw unsupportedVersion(version);
  return { ...json, asset: { ...json?.asset, version: '2.0' } };
}

/** Opens a `.glb` or `.gltf`, whichever the bytes really are. */
export function openGltf(bytes: Uint8Array): GltfFile {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const isGlb = bytes.length >= HEADER_BYTES && view.getUint32(0, true) === GLB_MAGIC;
  const [jsonBytes, binaryChunk] = isGlb ? splitGlb(bytes, view) : [bytes];
  const text = decodeText(jsonBytes).replace(/\0+$/, '');
  return { text, json: parseJson(text), binaryChunk };
}
