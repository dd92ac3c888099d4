import { boxFromPoints, type Box } from '@common/bounds/box';
import { indicesAt, joinLevels, levelsOf } from '@common/scene/levels';
import type { Mesh, MeshMode } from '@common/scene/types';
import { toTriangles } from '@main/meshes/strips';
import * as jme from './classes';
import { loadBox, saveBox } from './math';
import { create, isA, valuesOf, type Savable, type Values } from './savable';

type BufferType = keyof typeof jme.BUFFER_TYPES;
type BufferData = Float32Array | Uint8Array | Uint16Array | Uint32Array;

const UV_BUFFERS = Object.keys(jme.BUFFER_TYPES).filter((type) => type.startsWith('TexCoord')) as BufferType[];

const INDICES_PER_ELEMENT: Record<MeshMode, number> = { Triangles: 3, Lines: 2, LineStrip: 1, LineLoop: 1, Points: 1 };

function dataFields(data: BufferData): Values<typeof jme.VertexBuffer.fields> {
  if (data instanceof Float32Array) return { format: 'Float', dataFloat: data };
  if (data instanceof Uint8Array) return { format: 'UnsignedByte', dataUnsignedByte: data };
  if (data instanceof Uint16Array) return { format: 'UnsignedShort', dataUnsignedShort: data };
  return { format: 'UnsignedInt', dataUnsignedInt: data };
}

function saveBuffer(type: BufferType, components: number, data: BufferData, usage = 'Static'): Savable {
  return create(jme.VertexBuffer, { buffer_type: type, components, usage, ...dataFields(data) });
}

/** A direction takes four bytes, even if it has three numbers: GPUs want each attribute to start at a multiple of four. */
function saveDirections(type: BufferType, size: number, values: Float32Array): Savable {
  const bytes = new Int8Array((values.length / size) * 4);
  for (let from = 0, to = 0; from < values.length; from += size, to += 4)
    for (let k = 0; k < size; k++) bytes[to + k] = Math.round(values[from + k] * 127);
  const data = { format: 'Byte', normalized: true, dataByte: new Uint8Array(bytes.buffer) };
  return create(jme.VertexBuffer, { buffer_type: type, components: 4, usage: 'Static', ...data });
}

function saveIndices(mesh: Mesh, indices: Uint32Array): Savable {
  const areShort = mesh.positions.length / 3 <= 0x10000;
  return saveBuffer('Index', INDICES_PER_ELEMENT[mesh.mode], areShort ? new Uint16Array(indices) : indices);
}

function saveBuffers(mesh: Mesh, indices: Savable): Map<number, Savable> {
  const buffers = new Map<number, Savable>([[jme.BUFFER_TYPES.Index, indices]]);
  const add = (type: BufferType, components: number, data: BufferData | undefined, usage?: string): void => {
    if (data) buffers.set(jme.BUFFER_TYPES[type], saveBuffer(type, components, data, usage));
  };
  const addDirections = (type: BufferType, components: number, data: Float32Array | undefined): void => {
    if (data && mesh.isCompact) buffers.set(jme.BUFFER_TYPES[type], saveDirections(type, components, data));
    else add(type, components, data);
  };
  add('Position', 3, mesh.positions);
  addDirections('Normal', 3, mesh.normals);
  addDirections('Tangent', 4, mesh.tangents);
  add('Color', 4, mesh.colors);
  UV_BUFFERS.forEach((type, set) => add(type, 2, mesh.uvs[set]));

  // A bind pose also makes the engine give each copy of a morphed model its own mesh, so that they move apart.
  if (mesh.influences || mesh.morphTargets.length) add('BindPosePosition', 3, mesh.positions, 'CpuOnly');
  if (mesh.influences) {
    const { joints, weights } = mesh.influences;
    add('BindPoseNormal', 3, mesh.normals, 'CpuOnly');
    add('BindPoseTangent', 4, mesh.tangents, 'CpuOnly');
    add('BoneIndex', 4, joints.some((joint) => joint > 255) ? joints : new Uint8Array(joints), 'CpuOnly');
    add('BoneWeight', 4, weights, 'CpuOnly');
  }
  return buffers;
}

export function saveMesh(mesh: Mesh): Savable {
  const targets = mesh.morphTargets.map(({ name, positions, normals }) =>
    create(jme.MorphTarget, { morphName: name, Position: positions, Normal: normals }),
  );
  const levels = levelsOf(mesh).map((indices) => saveIndices(mesh, indices));
  return create(jme.Mesh, {
    modelBound: saveBox(mesh.bound ?? boxFromPoints(mesh.positions)),
    vertCount: mesh.positions.length / 3,
    elementCount: indicesAt(mesh).length / INDICES_PER_ELEMENT[mesh.mode] - Number(mesh.mode === 'LineStrip'),
    instanceCount: 1,
    max_num_weights: mesh.influences?.perVertex,
    mode: mesh.mode,
    buffers: saveBuffers(mesh, levels[0]),
    lodLevels: mesh.levelStarts && levels,
    morphTargets: targets.length ? targets : undefined,
  });
}

/** Whatever its format, which the field is named after. */
function dataOf(buffer: Savable | undefined): BufferData | undefined {
  const data = buffer?.values[`data${valuesOf(buffer, jme.VertexBuffer).format ?? 'Float'}`];
  return ArrayBuffer.isView(data) ? data : undefined;
}

/** With `size` numbers a vertex. What the buffer lacks of those is 1, and bytes count up to 1. */
function floatsOf(buffer: Savable | undefined, size: number): Float32Array | undefined {
  const [data, { components = size, format }] = [dataOf(buffer), valuesOf(buffer, jme.VertexBuffer)];
  if (!data || components < 1) return undefined;
  if (data instanceof Float32Array && components === size) return data;
  const isSigned = format === 'Byte' && data instanceof Uint8Array;
  const numbers = isSigned ? new Int8Array(data.buffer, data.byteOffset, data.length) : data;
  const unit = data instanceof Float32Array ? 1 : isSigned ? 127 : 256 ** data.BYTES_PER_ELEMENT - 1;
  const floats = new Float32Array(Math.floor(data.length / components) * size);
  for (let from = 0, to = 0; to < floats.length; from += components, to += size)
    for (let k = 0; k < size; k++) floats[to + k] = k < components ? numbers[from + k] / unit : 1;
  return floats;
}

export function boundOf(saved: Savable | undefined): Box {
  const { modelBound, buffers } = valuesOf(saved, jme.Mesh);
  return isA(modelBound, jme.BoundingBox)
    ? loadBox(modelBound)
    : boxFromPoints(floatsOf(buffers?.get(jme.BUFFER_TYPES.Position), 3) ?? []);
}

export function loadMesh(saved: Savable | undefined, name: string): Mesh {
  const { buffers, mode = 'Triangles', morphTargets = [], lodLevels } = valuesOf(saved, jme.Mesh);
  const savedOf = (type: BufferType): Savable | undefined => buffers?.get(jme.BUFFER_TYPES[type]);
  const floats = (size: number, type: BufferType, fallback = type) =>
    floatsOf(savedOf(type), size) ?? floatsOf(savedOf(fallback), size);
  const positions = floats(3, 'BindPosePosition', 'Position') ?? new Float32Array();
  const indicesOf = (level: Savable | undefined): Uint32Array => {
    const indices = Uint32Array.from(dataOf(level) ?? Array(positions.length / 3).keys());
    return mode === 'TriangleStrip' || mode === 'TriangleFan' ? toTriangles(indices, mode === 'TriangleFan') : indices;
  };
  const [weights, joints] = [floats(4, 'BoneWeight'), dataOf(savedOf('BoneIndex'))];
  return {
    name,
    mode: Object.hasOwn(INDICES_PER_ELEMENT, mode) ? (mode as MeshMode) : 'Triangles',
    ...joinLevels((lodLevels?.length ? lodLevels : [savedOf('Index')]).map(indicesOf)),
    positions,
    normals: floats(3, 'BindPoseNormal', 'Normal'),
    tangents: floats(4, 'BindPoseTangent', 'Tangent'),
    colors: floats(4, 'Color'),
    uvs: UV_BUFFERS.flatMap((type) => floats(2, type) ?? []),
    influences: weights && joints && { perVertex: 4, joints: new Uint16Array(joints), weights },
    morphTargets: morphTargets.map((target) => {
      const {
        morphName = '',
        Position = new Float32Array(positions.length),
        Normal,
      } = valuesOf(target, jme.MorphTarget);
      return { name: morphName, positions: Position, normals: Normal };
    }),
    bound: boundOf(saved),
    ...(valuesOf(savedOf('Normal'), jme.VertexBuffer).format === 'Byte' && { isCompact: true }),
  };
}
