import { cached } from '@common/collections';
import type { Vec3 } from '@common/math/transform';
import { decodeText } from '@main/base/decodeText';
import { InputError } from '@main/base/errors';
import { parseAsciiFbx } from './ascii';
import { binaryVersionOf, isBinaryFbx, parseBinaryFbx } from './binary';
import { asText, childOf, childrenOf, textOf, type FbxRecord, type FbxValue } from './records';

export interface Property {
  type: string;
  isCustom: boolean;
  values: FbxValue[];
}

function propertiesOf(record: FbxRecord | undefined): [string, Property][] {
  const modern = childOf(record, 'Properties70');
  return ((modern ?? childOf(record, 'Properties60'))?.children ?? []).map(({ values }) => [
    asText(values[0]),
    {
      type: asText(values[1]),
      isCustom: asText(values[modern ? 3 : 2]).includes('U'),
      values: values.slice(modern ? 4 : 3),
    },
  ]);
}

/** A model, mesh, material or anything else that connections join. */
export class FbxObject {
  readonly properties: Map<string, Property>;
  /** What is connected to it, in the file's order, and to which of its properties. */
  readonly inputs: { object: FbxObject; property: string }[] = [];

  constructor(
    readonly record: FbxRecord,
    readonly name = '',
    readonly subtype = '',
    template?: FbxRecord,
  ) {
    this.properties = new Map([...propertiesOf(template), ...propertiesOf(record)]);
  }

  get type(): string {
    return this.record.name;
  }

  number(name: string): number | undefined {
    const value = this.properties.get(name)?.values.at(0);
    return value === undefined || Number.isNaN(Number(value)) ? undefined : Number(value);
  }

  vector(name: string): Vec3 | undefined {
    const values = this.properties.get(name)?.values ?? [];
    return values.length < 3 ? undefined : (values.slice(0, 3).map(Number) as Vec3);
  }

  text(name: string): string {
    return asText(this.properties.get(name)?.values.at(0));
  }

  connected(type: string, subtype?: string): FbxObject[] {
    return this.inputs
      .filter(
        ({ object, property }) => !property && object.type === type && object.subtype === (subtype ?? object.subtype),
      )
      .map(({ object }) => object);
  }
}

export interface FbxDocument {
  top: FbxRecord;
  root: FbxObject;
  objects: FbxObject[];
  settings: FbxObject;
  /** FBX 6, which has names for ids, meshes within models, and takes of its own kind. */
  isLegacy: boolean;
  isFromBlender: boolean;
  ticksPerSecond: number;
}

function templatesOf(top: FbxRecord): Map<string, FbxRecord | undefined> {
  const types = childrenOf(childOf(top, 'Definitions'), 'ObjectType');
  return new Map(types.map((type) => [asText(type.values[0]), childOf(type, 'PropertyTemplate')]));
}

/** Since 2019, a file may say that it counts time in a coarser unit. */
function ticksPerSecondOf(header: FbxRecord | undefined): number {
  const definition = textOf(childOf(header, 'OtherFlags'), 'TCDefinition');
  const isCoarse = Number(textOf(header, 'FBXHeaderVersion')) >= 1004 && definition !== '' && definition !== '127';
  return isCoarse ? 141_120_000 : 46_186_158_000;
}

/** Files from before FBX 6 may have no header record, but their first bytes tell the version. */
function statedVersionOf(bytes: Uint8Array): number {
  if (isBinaryFbx(bytes)) return binaryVersionOf(bytes);
  return Number(/^; FBX (\d)\./.exec(decodeText(bytes.subarray(0, 20)))?.[1] ?? 0) * 1000;
}

function checkVersion(version: number): void {
  if (version && version < 6000)
    throw new InputError('It is older than FBX 6, which the studio cannot read.', 'Export it again as a newer FBX.');
}

export function openFbx(bytes: Uint8Array): FbxDocument {
  checkVersion(statedVersionOf(bytes));
  const children = isBinaryFbx(bytes) ? parseBinaryFbx(bytes) : parseAsciiFbx(decodeText(bytes));
  const top: FbxRecord = { name: '', values: [], children };
  const [header, records, connections] = ['FBXHeaderExtension', 'Objects', 'Connections'].map((name) =>
    childOf(top, name),
  );
  const version = Number(textOf(header, 'FBXVersion'));
  checkVersion(version);
  if (!records || !connections) throw new InputError('It is no FBX file, or is cut short.');

  const isLegacy = version > 0 && version < 7000;
  const [templates, byId] = [templatesOf(top), new Map<string, FbxObject>()];
  const objects = records.children.map((record) => {
    const [name = '', subtype] = record.values.slice(isLegacy ? 0 : 1).map(asText);
    const object = new FbxObject(record, name.replace(/^\w*::/, ''), subtype, templates.get(record.name));
    return cached(byId, asText(record.values[0]), () => object);
  });
  const root = new FbxObject(top);
  byId.set(isLegacy ? 'Model::Scene' : '0', root);
  for (const { values } of connections.children) {
    const [, from, to, property = ''] = values.map(asText);
    const object = byId.get(from);
    if (object) byId.get(to)?.inputs.push({ object, property });
  }
  const isFromBlender = [header, top].some((record) => textOf(record, 'Creator').includes('Blender'));
  // Blender's objects inherit whole matrices, whatever its older exporters say.
  if (isFromBlender) for (const { properties } of objects) properties.delete('InheritType');
  return {
    ...{ top, root, objects, isLegacy, isFromBlender },
    settings: new FbxObject(childOf(isLegacy ? records : top, 'GlobalSettings') ?? top),
    ticksPerSecond: ticksPerSecondOf(header),
  };
}
