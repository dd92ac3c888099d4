import { emptyBox, includeTransformedBox, isEmptyBox, mergeBoxes, type Box } from '@common/bounds/box';
import { combineLikeEngine, identityTransform, toMatrix, type Transform } from '@common/math/transform';
import { isTexture, type Material } from '@common/scene/material';
import * as jme from '@main/formats/j3o/classes';
import { loadMaterial } from '@main/formats/j3o/embeddedMaterials';
import { isSky } from '@main/formats/j3o/environment';
import {
  controlsOf,
  isGeometry,
  isSpatial,
  savedChildrenOf,
  savedSubtree,
  simpleNameOf,
} from '@main/formats/j3o/graph';
import { loadTransform } from '@main/formats/j3o/math';
import { boundOf } from '@main/formats/j3o/mesh';
import { valuesOf, type Savable } from '@main/formats/j3o/savable';
import { loadUserData } from '@main/formats/j3o/userData';
import { toScript } from '@main/importers/model/scripts/userValues';

/** The JSON of `probe`: a contract, which may only gain fields. */
export interface ProbedObject extends Partial<Transform> {
  type: string;
  className: string;
  name?: string;
  /** In the model's space. */
  bounds?: Box;
  vertices?: number;
  triangles?: number;
  material?: { name: string; definition?: string; path?: string; parameters?: Record<string, unknown> };
  lights?: string[];
  controls?: { type: string; clips?: string[]; joints?: number }[];
  userData?: Record<string, unknown>;
  link?: string;
  children?: ProbedObject[];
}

function describeControl(control: Savable): NonNullable<ProbedObject['controls']>[number] {
  const { animClipMap, animations = animClipMap, armature, skeleton = armature } = control.values;
  const { jointList, boneList = jointList } = (skeleton as Savable | undefined)?.values ?? {};
  return {
    type: simpleNameOf(control),
    clips: animations instanceof Map ? [...animations.keys()].map(String).sort() : undefined,
    joints: Array.isArray(boneList) ? boneList.length : undefined,
  };
}

function describeMaterial(
  geometry: Savable,
  withParameters: boolean,
  materialAt: (path: string) => Material | undefined,
): ProbedObject['material'] {
  const { materialName: path, material: saved } = valuesOf(geometry, jme.Geometry);
  const {
    name = '',
    definition,
    parameters = {},
  } = (path === undefined ? undefined : materialAt(path)) ?? (saved && loadMaterial(saved)) ?? {};
  const plain = Object.entries(parameters).map(([key, value]) => {
    if (!isTexture(value)) return [key, value];
    return [key, typeof value.source === 'string' ? value.source : value.source.image.name];
  });
  return {
    name,
    definition,
    path,
    parameters: withParameters ? (Object.fromEntries(plain) as Record<string, unknown>) : undefined,
  };
}

/** The tree of a j3o, with what the letters ask for. */
export function describeModel(
  root: Savable,
  letters: string,
  materialAt: (path: string) => Material | undefined,
): ProbedObject {
  const asks = <Value>(letter: string, value: Value): Value | undefined =>
    letters.includes(letter) ? value : undefined;
  const describe = (saved: Savable, above: Transform): [ProbedObject, Box] => {
    const { name, transform, lights, user_data, assetLoaderKeyList } = valuesOf(saved, jme.AssetLinkNode);
    const local = loadTransform(transform);
    const world = combineLikeEngine(above, local);
    const children = savedChildrenOf(saved).map((child) => describe(child, world));
    const box = children.reduce((sum, [, each]) => mergeBoxes(sum, each), emptyBox());
    const mesh = isGeometry(saved) ? valuesOf(saved, jme.Geometry).mesh : undefined;
    if (mesh && !isSky(saved)) includeTransformedBox(box, boundOf(mesh), toMatrix(world));
    const userData = Object.entries(loadUserData(user_data)).map(([key, value]): [string, unknown] => [
      key,
      toScript(value),
    ]);
    const object = {
      ...{ type: simpleNameOf(saved), className: saved.type.name, name },
      bounds: asks('b', isEmptyBox(box) ? undefined : box),
      ...{
        translation: asks('t', local.translation),
        rotation: asks('r', local.rotation),
        scale: asks('s', local.scale),
      },
      vertices: valuesOf(mesh, jme.Mesh).vertCount,
      triangles: valuesOf(mesh, jme.Mesh).elementCount,
      material: mesh && describeMaterial(saved, letters.includes('p'), materialAt),
      lights: valuesOf(lights, jme.LightList).lights?.map(simpleNameOf),
      controls: asks('c', controlsOf(saved).map(describeControl)),
      userData: asks('u', Object.fromEntries(userData)),
      link: valuesOf(assetLoaderKeyList?.at(0), jme.ModelKey).name,
      children: children.map(([child]) => child),
    };
    return [object, box];
  };
  if (!isSpatial(root)) return { type: simpleNameOf(root), className: root.type.name };
  savedSubtree(root);
  return describe(root, identityTransform())[0];
}
