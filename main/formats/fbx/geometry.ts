import { identityMatrix, type Matrix } from '@common/math/transform';
import type { Mesh } from '@common/scene/types';
import { srgbToLinear } from '@common/textures/srgb';
import { meshesOf, type CornerValues, type Weights } from '../shared/polygons';
import type { FbxObject } from './document';
import { asText, childOf, childrenOf, numbersOf, textOf, type FbxRecord } from './records';

/** A slider. With in-between shapes, it passes through each at its stop. */
export interface ShapeChannel {
  owner: FbxObject;
  property: string;
  resting: number;
  stops: number[];
}

export interface FbxMesh {
  parts: { mesh: Mesh; slot: number }[];
  uvNames: string[];
  bones: { model: FbxObject; inverseBind: Matrix; bound: Matrix }[];
  channels: ShapeChannel[];
}

interface Faces {
  corners: Int32Array;
  starts: number[];
  faceOfCorner: Int32Array;
}

/** The last corner of each face is stored with its bits inverted. */
function facesOf(record: FbxRecord): Faces {
  const corners = Int32Array.from(numbersOf(record, 'PolygonVertexIndex'));
  const [starts, faceOfCorner] = [[0], new Int32Array(corners.length)];
  corners.forEach((point, corner) => {
    faceOfCorner[corner] = starts.length - 1;
    if (point >= 0) return;
    corners[corner] = ~point;
    starts.push(corner + 1);
  });
  return { corners, starts, faceOfCorner };
}

function layerOf(layer: FbxRecord | undefined, names: string[], size: number, faces: Faces): CornerValues | undefined {
  const [values, lookup] = names.map((name) => numbersOf(layer, name));
  if (!values.length) return undefined;
  const mapping = textOf(layer, 'MappingInformationType');
  const isIndexed = lookup.length > 0 && textOf(layer, 'ReferenceInformationType') !== 'Direct';
  const indices = faces.corners.map((point, corner) => {
    const byFace = mapping === 'ByPolygon' ? faces.faceOfCorner[corner] : 0;
    const item = mapping === 'ByPolygonVertex' ? corner : /^By(Vert|ControlPoint)/.test(mapping) ? point : byFace;
    const index = isIndexed ? (lookup.at(item) ?? -1) : item;
    return (index + 1) * size <= values.length ? index : -1;
  });
  return { values, size, indices };
}

function matrixOf(record: FbxRecord, name: string): Matrix {
  const numbers = numbersOf(record, name);
  return numbers.length === 16 ? [...numbers] : identityMatrix();
}

function skinOf(geometry: FbxObject): Pick<FbxMesh, 'bones'> & { weights?: Weights[] } {
  const clusters = (geometry.connected('Deformer', 'Skin').at(0)?.connected('Deformer', 'Cluster') ?? []).filter(
    (cluster) => cluster.connected('Model').length,
  );
  const weights: Weights[] = [];
  const bones = clusters.map((cluster, joint) => {
    const shares = numbersOf(cluster.record, 'Weights');
    numbersOf(cluster.record, 'Indexes').forEach((point, i) => (weights[point] ??= []).push([joint, shares[i]]));
    // In the file, "Transform" already leads from the mesh to the bone.
    return {
      model: cluster.connected('Model')[0],
      inverseBind: matrixOf(cluster.record, 'Transform'),
      bound: matrixOf(cluster.record, 'TransformLink'),
    };
  });
  return weights.length ? { bones, weights } : { bones: [] };
}

function shapesOf(geometry: FbxObject, length: number, isFromBlender: boolean) {
  const offsetsOf = (shape: FbxRecord, mask?: ArrayLike<number>): Float32Array => {
    const [offsets, given] = [new Float32Array(length), numbersOf(shape, 'Vertices')];
    numbersOf(shape, 'Indexes').forEach((point, i) => {
      const share = mask ? mask[i] / 100 : 1;
      for (let axis = 0; axis < 3; axis++) offsets[point * 3 + axis] = given[i * 3 + axis] * share;
    });
    return offsets;
  };
  const legacy = childrenOf(geometry.record, 'Shape').map((shape) => {
    const name = asText(shape.values[0]);
    return {
      owner: geometry,
      property: name,
      resting: geometry.number(name) ?? 0,
      stops: [100],
      shapes: [{ name, offsets: offsetsOf(shape) }],
    };
  });
  const sliders = geometry.connected('Deformer', 'BlendShape').flatMap((deformer) => deformer.connected('Deformer'));
  const modern = sliders.map((owner) => {
    const shapes = owner.connected('Geometry', 'Shape');
    const given = numbersOf(owner.record, 'FullWeights');
    // Blender lists a weight for each vertex here, which is the vertex group that masks the key.
    const isMask = shapes.length === 1 && (isFromBlender || given.length > 1);
    const maskOf = ({ record }: FbxObject) =>
      isMask && given.length === numbersOf(record, 'Indexes').length ? given : undefined;
    return {
      owner,
      property: 'DeformPercent',
      resting: owner.number('DeformPercent') ?? numbersOf(owner.record, 'DeformPercent').at(0) ?? 0,
      stops: shapes.map((_, i) => (isMask ? 100 : (given.at(i) ?? 100))),
      shapes: shapes.map((shape, i) => ({
        name: i === shapes.length - 1 ? owner.name : shape.name,
        offsets: offsetsOf(shape.record, maskOf(shape)),
      })),
    };
  });
  return [...legacy, ...modern];
}

/** The weight of each of the channel's shapes when it stands at `percent`. */
export function weightsAt({ stops }: ShapeChannel, percent: number): number[] {
  // The mesh's own shape is one more stop, at zero. Beyond the outermost stops, the nearest two go on.
  const line = [...new Set([0, ...stops])].sort((a, b) => a - b);
  const next = line.findIndex((stop, i) => i > 0 && (percent <= stop || i === line.length - 1));
  const share = (percent - line[next - 1]) / (line[next] - line[next - 1]);
  return stops.map((stop) => (stop === line[next] ? share : stop === line[next - 1] ? 1 - share : 0));
}

export function readGeometry(geometry: FbxObject, name: string, isFromBlender: boolean): FbxMesh {
  const { record } = geometry;
  const [points, faces] = [numbersOf(record, 'Vertices'), facesOf(record)];
  const colors = layerOf(childOf(record, 'LayerElementColor'), ['Colors', 'ColorIndex'], 4, faces);
  const uvLayers = childrenOf(record, 'LayerElementUV').filter((layer) => numbersOf(layer, 'UV').length);
  const [{ bones, weights }, channels] = [skinOf(geometry), shapesOf(geometry, points.length, isFromBlender)];
  const slots = numbersOf(childOf(record, 'LayerElementMaterial'), 'Materials');
  const parts = meshesOf(
    {
      ...{ ...faces, name, points, weights },
      normals: layerOf(childOf(record, 'LayerElementNormal'), ['Normals', 'NormalsIndex'], 3, faces),
      colors: colors && {
        ...colors,
        values: Float32Array.from(colors.values, (value, i) => (i % 4 === 3 ? value : srgbToLinear(value))),
      },
      uvs: uvLayers.flatMap((layer) => layerOf(layer, ['UV', 'UVIndex'], 2, faces) ?? []),
      shapes: channels.flatMap(({ shapes }) => shapes),
    },
    (face) => slots.at(face) ?? slots.at(0) ?? 0,
  );
  return { parts, bones, channels, uvNames: uvLayers.map((layer) => textOf(layer, 'Name')) };
}
