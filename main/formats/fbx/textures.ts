import { cached } from '@common/collections';
import type { SourceImage } from '@common/scene/material';
import type { ReadContext } from '../reader';
import type { ClassicMap } from '../shared/classicTypes';
import { findImage } from '../shared/findImage';
import type { FbxDocument, FbxObject } from './document';
import { asText, childOf, textOf } from './records';

/** These inputs of a shader node pass an image on as it is. */
const PLAIN_INPUT = /\|(sourceMap|normal_map|bump_map(\.shader)?)$/i;

export const isTexture = ({ type }: FbxObject): boolean => type === 'Texture' || type === 'LayeredTexture';

/** Text comes in pieces, each of which may end in padding of its own. */
function embeddedIn(video: FbxObject): Uint8Array | undefined {
  const values = childOf(video.record, 'Content')?.values ?? [];
  const pieces = values.map(asText).join('').split(/=+/);
  const raw = values.filter((value) => value instanceof Uint8Array);
  const bytes = Buffer.concat([...raw, ...pieces.map((piece) => Buffer.from(piece, 'base64'))]);
  return bytes.length ? bytes : undefined;
}

function ownPathsOf(object: FbxObject): string[] {
  // The image nodes of OSL and Arnold have the path among their properties.
  const ofNode = [...object.properties.keys()].filter((key) => /\|filename$/i.test(key)).map((key) => object.text(key));
  const usual = ['RelativeFilename', 'FileName', 'Filename'].map((name) => textOf(object.record, name));
  return [...usual, ...ofNode].filter(Boolean);
}

const pathsOf = (texture: FbxObject): string[] =>
  [texture, ...texture.connected('Video').slice(0, 1)].flatMap(ownPathsOf);

/** Finds the first image below layers and shader nodes, and says whether anything on the way would change it. */
export function imageNodeBelow(top: FbxObject): { texture?: FbxObject; isAltered: boolean } {
  const nodes = new Set([top]);
  let isAltered = false;
  for (const node of nodes) {
    if (pathsOf(node).length || node.connected('Video').some(embeddedIn)) return { texture: node, isAltered };
    const inputs = node.inputs.filter(({ object }) => isTexture(object));
    isAltered ||= inputs.length > 1 || inputs.some(({ property }) => property && !PLAIN_INPUT.test(property));
    for (const { object } of inputs) nodes.add(object);
  }
  return { isAltered };
}

export class FbxTextures {
  private readonly images = new Map<string, SourceImage>();

  constructor(
    private readonly document: FbxDocument,
    private readonly context: ReadContext,
  ) {}

  mapOf(texture: FbxObject): ClassicMap {
    const turn = texture.vector('Rotation')?.[2] ?? 0;
    return {
      image: this.imageOf(texture),
      uvName: texture.text('UVSet'),
      scale: texture.vector('Scaling'),
      scalePivot: texture.vector('TextureScalingPivot'),
      // Blender writes radians here.
      degrees: this.document.isFromBlender ? (turn * 180) / Math.PI : turn,
      rotationPivot: texture.vector('TextureRotationPivot'),
      offset: texture.vector('Translation'),
      isSwapped: Boolean(texture.number('UVSwap')),
      wrap: ['WrapModeU', 'WrapModeV'].map((name) => (texture.number(name) === 1 ? 'EdgeClamp' : 'Repeat')),
    };
  }

  private imageOf(texture: FbxObject): SourceImage {
    const paths = pathsOf(texture);
    return cached(this.images, paths.join() || texture.name, () => {
      // An image that is used twice is embedded once.
      const videos = this.document.objects.filter(
        (each) => each.type === 'Video' && ownPathsOf(each).some((path) => paths.includes(path)),
      );
      return findImage(paths, this.context, [...texture.connected('Video'), ...videos].map(embeddedIn).find(Boolean));
    });
  }
}
