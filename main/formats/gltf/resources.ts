import { posix } from 'node:path';
import { GLB_BUFFER, type GLTF } from '@gltf-transform/core';
import type { SourceImage } from '@common/scene/material';
import { InputError } from '@main/base/errors';
import { hashOf } from '@main/base/hash';
import type { DependencyKind, ReadContext } from '../reader';
import { isRemote, missingImage, percentDecoded } from '../shared/nearby';
import type { GltfFile } from './container';

type Loaded = { name?: string; bytes?: Uint8Array; hash?: string; path?: string };

function loadUri(uri: string, kind: DependencyKind, context: ReadContext): Loaded {
  if (uri.startsWith('data:')) {
    const [header, payload] = [uri.slice(0, uri.indexOf(',')), uri.slice(uri.indexOf(',') + 1)];
    return {
      bytes: new Uint8Array(Buffer.from(percentDecoded(payload), header.endsWith(';base64') ? 'base64' : 'utf8')),
    };
  }
  if (isRemote(percentDecoded(uri))) {
    throw new InputError(`It refers to ${uri}, and the studio reads only local files.`, 'Put that file beside it.');
  }
  const name = percentDecoded(uri).replaceAll('\\', '/');
  // Some exporters do not encode names, so a percent sign may be part of one.
  const file =
    context.readFile(name, kind) ?? (uri.includes('%') ? context.readFile(uri.replaceAll('\\', '/'), kind) : undefined);
  return { name, ...file };
}

/** The bytes of each buffer, under the URI that the JSON is changed to give it. */
export function loadBuffers({ json, binaryChunk }: GltfFile, context: ReadContext): Record<string, Uint8Array> {
  const resources: Record<string, Uint8Array> = { [GLB_BUFFER]: binaryChunk ?? new Uint8Array() };
  json.buffers?.forEach((buffer, index) => {
    // With meshopt, a buffer may be a mere address space for the unpacked data.
    if (Object.keys(buffer.extensions ?? {}).some((name) => name.includes('meshopt'))) {
      buffer.uri = undefined;
      return;
    }
    const { name = 'built-in', bytes } = buffer.uri
      ? loadUri(buffer.uri, 'companion', context)
      : { bytes: binaryChunk };
    if (!bytes) throw new InputError(`Its data file "${name}" is missing.`, 'Put it back, or export the model again.');
    const views = json.bufferViews?.filter((view) => view.buffer === index) ?? [];
    const needed = views.reduce((end, view) => Math.max(end, (view.byteOffset ?? 0) + view.byteLength), 0);
    if (bytes.length < needed) {
      throw new InputError(`Its data (${name}) is cut short: ${bytes.length} of ${needed} bytes are there.`);
    }
    buffer.uri = `buffer-${index}`;
    resources[buffer.uri] = bytes;
  });
  return resources;
}

function bytesOfView(json: GLTF.IGLTF, resources: Record<string, Uint8Array>, index = -1): Uint8Array {
  const view = json.bufferViews?.[index];
  const uri = view && json.buffers?.[view.buffer].uri;
  if (!view || !uri) throw new InputError('One of its images has neither a file nor data.');
  const bytes = resources[uri].subarray(view.byteOffset ?? 0).subarray(0, view.byteLength);
  // A view takes the whole file along to other threads, which is cheaper than a copy only if it is nearly all of that.
  return bytes.length > bytes.buffer.byteLength * 0.9 ? bytes : new Uint8Array(bytes);
}

/**
 * Takes the images out of the JSON, leaving empty stand-ins, and gives a loader for each.
 * That way only images in use are read, and only they become dependencies.
 */
export function detachImages(
  json: GLTF.IGLTF,
  resources: Record<string, Uint8Array>,
  context: ReadContext,
): (() => SourceImage)[] {
  const images = json.images ?? [];
  const standIn = 'detached.png';
  resources[standIn] = new Uint8Array();
  json.images = images.map(() => ({ uri: standIn }));
  return images.map((image, index) => () => {
    const { name, bytes, hash, path }: Loaded = image.uri
      ? loadUri(image.uri, 'standalone', context)
      : { bytes: bytesOfView(json, resources, image.bufferView) };
    if (!bytes) context.warn(missingImage(name ?? ''));
    const shownName = name ? posix.basename(name) : (image.name ?? `image ${index}`);
    const isBaked = image.extras?.jme_studio_baked === true || undefined;
    return { name: shownName, bytes, path, isBaked, hash: hash ?? hashOf(bytes ?? '') };
  });
}
