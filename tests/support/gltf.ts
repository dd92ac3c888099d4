import { quat } from 'gl-matrix';

const COMPONENT_TYPES = {
  Int8Array: 5120,
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};
const TYPES = {
  POSITION: 'VEC3',
  NORMAL: 'VEC3',
  TEXCOORD: 'VEC2',
  translation: 'VEC3',
  scale: 'VEC3',
  weights: 'SCALAR',
};

export const TRIANGLE = { POSITION: [0, 0, 0, 1, 0, 0, 0, 1, 0] };

/** Faces +Z and fills -1 to 1, with the image upright on it. */
export const QUAD = {
  POSITION: [-1, 1, 0, -1, -1, 0, 1, -1, 0, 1, 1, 0],
  NORMAL: [0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1],
  TEXCOORD_0: [0, 0, 0, 1, 1, 1, 1, 0],
  indices: [0, 1, 2, 0, 2, 3],
};

export const turn = (x: number, y: number, z: number) => [...quat.fromEuler([0, 0, 0, 1], x, y, z)];

export const boundTo = (joint: number, vertices = 3) => ({
  JOINTS_0: new Uint16Array(vertices * 4).map((_, i) => (i % 4 ? 0 : joint)),
  WEIGHTS_0: new Float32Array(vertices * 4).map((_, i) => (i % 4 ? 0 : 1)),
});

/** Writes glTF by its JSON, so that tests can also make files that no exporter would. */
export class Gltf {
  json: any = { asset: { version: '2.0' } };
  private chunks: Buffer[] = [];

  add(list: string, item: object): number {
    return (this.json[list] ??= []).push(item) - 1;
  }

  view(data: ArrayBufferView, extra = {}) {
    const byteOffset = this.binary().length;
    this.chunks.push(Buffer.from(data.buffer, data.byteOffset, data.byteLength), Buffer.alloc(-data.byteLength & 3));
    return this.add('bufferViews', { buffer: 0, byteOffset, byteLength: data.byteLength, ...extra });
  }

  accessor(values: any, type: string, extra = {}) {
    const array = Array.isArray(values) ? new Float32Array(values) : values;
    const count = array.length / { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 }[type];
    const componentType = COMPONENT_TYPES[array.constructor.name];
    return this.add('accessors', { bufferView: this.view(array), componentType, count, type, ...extra });
  }

  private attributes(given: object) {
    const index = (name: string, values: any) =>
      typeof values === 'number' ? values : this.accessor(values, TYPES[name.split('_')[0]] ?? 'VEC4');
    return Object.fromEntries(Object.entries(given).map(([name, values]) => [name, index(name, values)]));
  }

  /** Attributes are given as values, or as the index of an accessor. */
  mesh(primitives: any, extra = {}) {
    const primitive = ({ indices, material, mode, targets, extensions, ...attributes }: any) => ({
      attributes: this.attributes(attributes),
      indices: indices && this.accessor(new Uint32Array(indices), 'SCALAR'),
      targets: targets?.map((target: object) => this.attributes(target)),
      ...{ material, mode, extensions },
    });
    return this.add('meshes', { primitives: [primitives].flat().map(primitive), ...extra });
  }

  node(name: string | undefined, extra = {}) {
    return this.add('nodes', { name, ...extra });
  }

  object(name: string, primitives: any = TRIANGLE, extra = {}) {
    this.node(name, { mesh: this.mesh(primitives), ...extra });
    return this;
  }

  material(name: string, pbr = {}, extra = {}) {
    return this.add('materials', { name, pbrMetallicRoughness: { metallicFactor: 0, ...pbr }, ...extra });
  }

  /** Takes an image's bytes, or its URI. */
  texture(image: Uint8Array | string, sampler?: object, name?: string) {
    const source = this.add(
      'images',
      typeof image === 'string' ? { uri: image } : { bufferView: this.view(image), name },
    );
    return { index: this.add('textures', { source, sampler: sampler && this.add('samplers', sampler) }) };
  }

  skin(joints: number[], inverseBinds?: number[]) {
    return this.add('skins', { joints, inverseBindMatrices: inverseBinds && this.accessor(inverseBinds, 'MAT4') });
  }

  clip(
    name: string | undefined,
    ...channels: [node: number, path: string, times: number[], values: number[], interpolation?: string][]
  ) {
    const samplers = channels.map(([, path, times, values, interpolation]) => ({
      input: this.accessor(times, 'SCALAR'),
      output: this.accessor(values, TYPES[path] ?? 'VEC4'),
      interpolation,
    }));
    this.add('animations', {
      name,
      samplers,
      channels: channels.map(([node, path], sampler) => ({ sampler, target: { node, path } })),
    });
    return this;
  }

  binary() {
    return Buffer.concat(this.chunks);
  }

  /** Unless told otherwise, one scene holds every node. Floats may be spelled as in `"float:2.0"`. */
  text(uri?: string) {
    const nodes = this.json.nodes ?? [];
    const tops = [...nodes.keys()].filter((index) => !nodes.some((node) => node.children?.includes(index)));
    const extensionsUsed = [...new Set(JSON.stringify(this.json).match(/(?<=")[A-Z]{3,}_[a-z]\w+(?=":)/g))];
    const buffers = this.chunks.length ? [{ byteLength: this.binary().length, uri }] : undefined;
    const json = { scene: 0, scenes: [{ nodes: tops }], extensionsUsed, buffers, ...this.json };
    return JSON.stringify(json).replace(/"float:([^"]+)"/g, '$1');
  }

  glb() {
    const text = Buffer.from(this.text());
    const [json, binary] = [Buffer.concat([text, Buffer.alloc(-text.length & 3, ' ')]), this.binary()];
    const words = (...values: number[]) => Buffer.from(new Uint32Array(values).buffer);
    const header = words(0x46546c67, 2, 28 + json.length + binary.length, json.length, 0x4e4f534a);
    return Buffer.concat([header, json, words(binary.length, 0x004e4942), binary]);
  }
}

/** A quad with one material, whose parts the callback gives. */
export function quadWith(describe: (gltf: Gltf) => { pbr?: object; extra?: object; mesh?: object }, name = 'Paint') {
  const gltf = new Gltf();
  const { pbr, extra, mesh } = describe(gltf);
  return gltf.object('Quad', { ...QUAD, ...mesh, material: gltf.material(name, pbr, extra) });
}

export const coloredQuad = (color: number[]) => quadWith(() => ({ pbr: { baseColorFactor: color } })).glb();

export const texturedQuad = (image: Uint8Array | string) =>
  quadWith((gltf) => ({ pbr: { baseColorTexture: gltf.texture(image) } })).glb();

/** Of radius 1, smooth, with `2 × steps²` triangles. */
export function sphere(steps: number) {
  const grid = (size: number) => Array.from({ length: size * size }, (_, i) => [i % size, Math.floor(i / size)]);
  const POSITION = grid(steps + 1).flatMap(([column, row]) => {
    const [around, down] = [((column % steps) / steps) * 2 * Math.PI, (row / steps) * Math.PI];
    return [Math.sin(down) * Math.sin(around), Math.cos(down), Math.sin(down) * Math.cos(around)];
  });
  const indices = grid(steps).flatMap(([column, row]) =>
    [0, steps + 1, steps + 2, 0, steps + 2, 1].map((offset) => row * (steps + 1) + column + offset),
  );
  return { POSITION, NORMAL: POSITION, indices };
}

/** Copies of one quad, in rows of twenty. */
export function crowd(count: number) {
  const gltf = new Gltf();
  const mesh = gltf.mesh({ ...QUAD, material: gltf.material('Stone') });
  for (let i = 0; i < count; i++)
    gltf.node(`Prop${i}`, { mesh, translation: [(i % 20) * 4, 0, Math.floor(i / 20) * 4] });
  return gltf;
}
