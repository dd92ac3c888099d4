import { deflateSync } from 'node:zlib';
import { parseAsciiFbx } from '@main/formats/fbx/ascii';
import type { FbxRecord } from '@main/formats/fbx/records';

export const SECOND = 46186158000;

/** Builds an FBX 7 text file in metres. Each method gives the id of what it adds. */
export class Fbx {
  private readonly objects: string[] = [];
  private readonly connections: string[] = [];

  constructor(private readonly creator = 'Maya') {}

  add(type: string, name: string, subtype: string, properties: Record<string, unknown> = {}, body = '') {
    const id = this.objects.length + 1;
    const lines = Object.entries(properties).map(([key, value]) => `P: "${key}", "", "", "A",${String(value)}`);
    this.objects.push(
      `${type}: ${id}, "${type}::${name}", "${subtype}" { Properties70: { ${lines.join('\n')} } ${body} }`,
    );
    return id;
  }

  connect(from: number, to: number, property?: string) {
    this.connections.push(property ? `C: "OP",${from},${to}, "${property}"` : `C: "OO",${from},${to}`);
    return from;
  }

  node(name: string, properties = {}, parent = 0, subtype = 'Null') {
    return this.connect(this.add('Model', name, subtype, properties), parent);
  }

  /** A triangle whose corners are the origin, and 1 along X and along Y. Its geometry has the next id. */
  triangle(name: string, properties = {}, parent = 0, body = '') {
    const model = this.node(name, properties, parent, 'Mesh');
    const shape = arrays({ Vertices: [0, 0, 0, 1, 0, 0, 0, 1, 0], PolygonVertexIndex: [0, 1, -3] });
    this.connect(this.add('Geometry', '', 'Mesh', {}, `${shape} ${body}`), model);
    return model;
  }

  skin(model: number, ...bones: number[]) {
    const skin = this.connect(this.add('Deformer', '', 'Skin'), model + 1);
    for (const [i, bone] of bones.entries()) {
      const weights = i ? '' : arrays({ Indexes: [0, 1, 2], Weights: [1, 1, 1] });
      this.connect(bone, this.connect(this.add('Deformer', '', 'Cluster', {}, weights), skin));
    }
    return skin;
  }

  /** It moves every corner by 1 along Z. */
  shapeKey(model: number, fullWeights: number[], percent = 0) {
    const deformer = this.connect(this.add('Deformer', '', 'BlendShape'), model + 1);
    const weights = arrays({ FullWeights: fullWeights });
    const channel = this.add('Deformer', 'Key', 'BlendShapeChannel', { DeformPercent: percent }, weights);
    const offsets = arrays({ Indexes: [0, 1, 2], Vertices: [0, 0, 1, 0, 0, 1, 0, 0, 1] });
    this.connect(this.add('Geometry', 'Key', 'Shape', {}, offsets), channel);
    return this.connect(channel, deformer);
  }

  take(seconds: number, start = 0) {
    return this.add('AnimationStack', 'Go', '', { LocalStart: start * SECOND, LocalStop: seconds * SECOND });
  }

  layer(take: number, properties = {}) {
    return this.connect(this.add('AnimationLayer', '', '', properties), take);
  }

  /** The keys are a second apart. */
  curve(
    layer: number,
    target: number,
    channel: string,
    values: number[],
    { flags = 4, data = [0, 0, 0, 0], body = '' } = {},
  ) {
    const [property, part = property] = channel.split('.');
    const node = this.connect(this.add('AnimationCurveNode', '', ''), layer);
    const keys = arrays({
      KeyTime: values.map((_, i) => i * SECOND),
      KeyValueFloat: values,
      KeyAttrFlags: [flags],
      KeyAttrDataFloat: [...new Int32Array(new Float32Array(data).buffer)],
      KeyAttrRefCount: [values.length],
    });
    this.connect(this.add('AnimationCurve', '', '', {}, `${keys} ${body}`), node, `d|${part}`);
    return this.connect(node, target, property);
  }

  text() {
    return `FBXHeaderExtension: { FBXVersion: 7400 Creator: "${this.creator}" }
      GlobalSettings: { Properties70: { P: "UnitScaleFactor", "", "", "",100 } }
      Objects: { ${this.objects.join('\n')} }
      Connections: { ${this.connections.join('\n')} }`;
  }
}

export function arrays(lists: Record<string, number[]>) {
  return Object.entries(lists)
    .map(([name, values]) => `${name}: *${values.length} { a: ${values.join()} }`)
    .join('\n');
}

/** A triangle in FBX 6, in centimetres, whose X has these keys. */
export const legacyFbx = (keys: string) => `FBXHeaderExtension: { FBXVersion: 6100 }
  Objects: { Model: "Model::Door", "Mesh" { Vertices: 0,0,0,100,0,0,0,100,0 PolygonVertexIndex: 0,1,-3 } }
  Connections: { Connect: "OO", "Model::Door", "Model::Scene" }
  Takes: { Take: "Go" { Model: "Model::Door" { Channel: "Transform" { Channel: "T" {
    Channel: "X" { KeyVer: 4005 Key: ${keys} } } } } } }`;

/** The same file in the binary form. */
export function binaryFbx(text: string, isBigEndian = false) {
  const ordered = (bytes: ArrayBuffer) => (isBigEndian ? Buffer.from(bytes).reverse() : Buffer.from(bytes));
  const int = (value: number) => ordered(Int32Array.of(value).buffer);
  const double = (value: number) => ordered(Float64Array.of(value).buffer);
  const tagged = (tag: string, ...parts: Buffer[]) => Buffer.concat([Buffer.from(tag), ...parts]);
  const valuesOf = ({ name, values, children }: FbxRecord) => {
    if (children[0]?.name === 'a') {
      const packed = deflateSync(Buffer.concat(children[0].values.map(Number).map(double)));
      return [tagged('d', int(children[0].values.length), int(1), int(packed.length), packed)];
    }
    return values.map((value) => {
      if (typeof value === 'number') return tagged('D', double(value));
      const bytes = Buffer.from(value as string);
      return name === 'Key' ? tagged('C', bytes) : tagged('S', int(bytes.length), bytes);
    });
  };
  const encode = (records: FbxRecord[], at: number): Buffer =>
    Buffer.concat(
      records.map((record) => {
        const values = valuesOf(record);
        const own = Buffer.concat([Buffer.of(record.name.length), Buffer.from(record.name), ...values]);
        const start = at + 12 + own.length;
        const inner = encode(
          record.children.filter(({ name }) => name !== 'a'),
          start,
        );
        at = start + inner.length;
        return Buffer.concat([int(at), int(values.length), int(Buffer.concat(values).length), own, inner]);
      }),
    );
  const version = int(Number(/FBXVersion: (\d+)/.exec(text)[1]));
  const header = tagged('Kaydara FBX Binary  \0\x1a', Buffer.of(Number(isBigEndian)), version);
  return Buffer.concat([header, encode(parseAsciiFbx(text), header.length)]);
}
