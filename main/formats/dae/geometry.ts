import { identityMatrix, multiply, type Matrix } from '@common/math/transform';
import type { Mesh } from '@common/scene/types';
import { srgbToLinear } from '@common/textures/srgb';
import { InputError, type Warn } from '@main/base/errors';
import { meshesOf, type CornerValues, type Polygons, type Weights } from '../shared/polygons';
import { at, attribute, childrenOf, matrixAt, nameOf, numbersOf, type DaeDocument, type Element } from './document';

export interface DaeMesh {
  /** A slot is the symbol that an instance binds to a material. `uvSets` are the file's numbers of the UV maps. */
  parts: { mesh: Mesh; slot: string | undefined; uvSets: number[] }[];
  bones: { name: string; inverseBind: Matrix }[];
  /** The source that holds the shape keys' weights, which animations aim at. */
  sliders?: { element?: Element; values: number[] };
}

const PRIMITIVES = ['triangles', 'polylist', 'polygons', 'trifans', 'tristrips', 'lines', 'linestrips'];

const run = (length: number, from = 0): number[] => Array.from({ length }, (_, i) => from + i);

/** Each face as the numbers of its corners, which count through all of the primitive's `<p>` lists. */
function facesOf(primitive: Element, lengths: number[]): number[][] {
  let next = 0;
  const cut = (sizes: number[]): number[][] => sizes.map((size) => run(size, (next += size) - size));
  const total = lengths.reduce((sum, length) => sum + length, 0);
  const even = (size: number): number[] => run(Math.floor(total / size)).map(() => size);
  if (primitive.name === 'triangles' || primitive.name === 'lines')
    return cut(even(primitive.name === 'lines' ? 2 : 3));
  if (primitive.name === 'polylist') {
    const sizes = numbersOf(at(primitive, 'vcount'));
    if (sizes.some((size) => size < 0) || !(sizes.reduce((sum, size) => sum + size, 0) <= total))
      throw new InputError('One of its meshes has fewer corners than its faces need.');
    return cut(sizes);
  }
  return cut(lengths).flatMap((list) => {
    if (primitive.name === 'polygons') return [list];
    if (primitive.name === 'linestrips') return list.slice(1).map((end) => [end - 1, end]);
    const isFan = primitive.name === 'trifans';
    return list
      .slice(2)
      .map((last, i) => (isFan ? [list[0], last - 1, last] : [last - 2 + (i % 2), last - 1 - (i % 2), last]));
  });
}

function polygonsOf(document: DaeDocument, primitive: Element, name: string): Polygons & { uvSets: number[] } {
  const offsetOf = (input: Element): number => Number(attribute(input, 'offset')) || 0;
  const inputs = childrenOf(primitive, 'input').flatMap((input) => {
    const isShared = attribute(input, 'semantic') === 'VERTEX';
    return (isShared ? childrenOf(document.follow(input), 'input') : [input]).map((own) => ({
      own,
      offset: offsetOf(input),
    }));
  });
  const stride = Math.max(0, ...inputs.map(({ offset }) => offset)) + 1;
  const lists = [primitive, ...childrenOf(primitive, 'ph')].flatMap((parent) => childrenOf(parent, 'p')).map(numbersOf);
  const faces = facesOf(
    primitive,
    lists.map(({ length }) => Math.floor(length / stride)),
  );
  const [numbers, corners] = [lists.flat(), faces.flat()];
  const pools = (semantic: string): CornerValues[] =>
    inputs
      .filter(({ own }) => attribute(own, 'semantic') === semantic)
      .map(({ own, offset }) => ({
        ...document.source(own),
        indices: corners.map((corner) => numbers[corner * stride + offset]),
      }));
  const [positions, colors] = [pools('POSITION').at(0), pools('COLOR').at(0)];
  let end = 0;
  return {
    name,
    points: positions?.values ?? [],
    corners: positions?.indices ?? corners,
    starts: [0, ...faces.map(({ length }) => (end += length))],
    normals: pools('NORMAL').at(0),
    colors: colors && {
      ...colors,
      values: Float32Array.from(colors.values, (value, i) => (i % colors.size === 3 ? value : srgbToLinear(value))),
    },
    uvs: pools('TEXCOORD'),
    uvSets: inputs
      .filter(({ own }) => attribute(own, 'semantic') === 'TEXCOORD')
      .map(({ own }, i) => Number(attribute(own, 'set') ?? i)),
  };
}

function skinOf(document: DaeDocument, skin: Element): Pick<DaeMesh, 'bones'> & { weights: Weights[] } {
  const [joints, table] = [at(skin, 'joints'), at(skin, 'vertex_weights')];
  const shape = numbersOf(at(skin, 'bind_shape_matrix'));
  const binds = document.input(joints, 'INV_BIND_MATRIX').values;
  const bones = document.input(joints, 'JOINT').words.map((name, i) => ({
    name,
    inverseBind: multiply(matrixAt(binds, i), shape.length ? matrixAt(shape) : identityMatrix()),
  }));
  if (!bones.every(({ inverseBind }) => inverseBind.every(Number.isFinite)))
    throw new InputError('One of its skins has missing or broken bind matrices.');
  const [shares, pairs] = [document.input(table, 'WEIGHT').values, numbersOf(at(table, 'v'))];
  const jointAt =
    Number(
      attribute(
        childrenOf(table, 'input').find((input) => attribute(input, 'semantic') === 'JOINT'),
        'offset',
      ),
    ) || 0;
  let next = 0;
  const weights = numbersOf(at(table, 'vcount')).map((count) => {
    const own = pairs.slice(next, (next += count * 2));
    return run(own.length >> 1)
      .map((i): Weights[number] => [own[i * 2 + jointAt], shares[own[i * 2 + 1 - jointAt]]])
      .filter(([joint]) => joint >= 0);
  });
  return { bones, weights };
}

function shapesOf(document: DaeDocument, morph: Element | undefined, points: ArrayLike<number>): Polygons['shapes'] {
  const isRelative = attribute(morph, 'method') === 'RELATIVE';
  return document.input(at(morph, 'targets'), 'MORPH_TARGET').words.map((id) => {
    const target = document.find(id);
    const { values } = document.input(at(target, 'mesh', 'vertices'), 'POSITION');
    const offsets = Float32Array.from(points, (value, i) => (values.at(i) ?? value) - (isRelative ? 0 : value));
    return { name: target ? nameOf(target) : id, offsets };
  });
}

/** `element` is a geometry, or a controller: a skin, a morph, or a skin on a morph. */
export function readGeometry(document: DaeDocument, element: Element, warn: Warn): DaeMesh {
  const skin = at(element, 'skin');
  const unskinned = skin ? document.follow(skin) : element;
  const morph = at(unskinned, 'morph');
  const geometry = (morph ? document.follow(morph) : unskinned) ?? element;
  const name = nameOf(geometry);
  if (!at(geometry, 'mesh')) warn(`"${name}" is no mesh, and is left out. Turn it into one.`);
  const { bones, weights } = skin ? skinOf(document, skin) : { bones: [], weights: undefined };
  const primitives = childrenOf(at(geometry, 'mesh')).filter((child) => PRIMITIVES.includes(child.name));
  const parts = primitives.flatMap((primitive) => {
    if (at(primitive, 'ph')) warn(`The holes in the faces of "${name}" are filled. Triangulate it before exporting.`);
    const polygons = polygonsOf(document, primitive, name);
    const shapes = shapesOf(document, morph, polygons.points);
    const meshes = meshesOf({ ...polygons, weights, shapes }, () => attribute(primitive, 'material'));
    return meshes.map((part) => ({ ...part, uvSets: polygons.uvSets }));
  });
  return { parts, bones, sliders: morph && document.input(at(morph, 'targets'), 'MORPH_WEIGHT') };
}
