import type { Quat } from '@common/math/transform';
import type { Light, SceneNode } from '@common/scene/types';
import type { Warn } from '@main/base/errors';
import { realisticLamp, spotLight, tinted } from '../shared/lamps';
import { addHolder, markOrthographic } from '../shared/objects';
import type { FbxObject } from './document';

const DEGREES = Math.PI / 180;
const LIGHT_TYPES = ['point', 'directional', 'spot'];
/** FBX's lights shine along -Y, and its cameras look along +X. */
const LIGHT_TURN: Quat = [-Math.SQRT1_2, 0, 0, Math.SQRT1_2];
const CAMERA_TURN: Quat = [0, Math.SQRT1_2, 0, Math.SQRT1_2];

export interface Units {
  metres: number;
  /** Blender's intensities are hundredths of a watt, and other tools' are percent. */
  isFromBlender: boolean;
}

function lightOf(source: FbxObject, kind: string, { isFromBlender }: Units): Light {
  const color = source.vector('Color') ?? [1, 1, 1];
  const strength = Math.max(0, source.number('Intensity') ?? 100) / 100 / (isFromBlender ? Math.PI : 1);
  if (kind === 'directional') return { kind, color: tinted(color, strength) };
  const lamp = isFromBlender
    ? realisticLamp(color, strength / (4 * Math.PI))
    : { color: tinted(color, strength), range: 0 };
  if (kind === 'point') return { kind, ...lamp };
  const outer = source.number('OuterAngle') ?? source.number('Cone angle') ?? 45;
  const inner = source.number('InnerAngle') ?? source.number('HotSpot') ?? 0;
  return spotLight({ ...lamp, range: lamp.range || 1000 }, (inner * DEGREES) / 2, (outer * DEGREES) / 2);
}

export function addLight(node: SceneNode, source: FbxObject, units: Units, warn: Warn): void {
  const kind = LIGHT_TYPES.at(source.number('LightType') ?? 0);
  if (!kind) return warn(`The engine has no area lights, so "${node.name}" does not shine.`);
  (kind === 'point' ? node : addHolder(node, 'Light', [...LIGHT_TURN])).light = lightOf(source, kind, units);
}

export function addCamera(node: SceneNode, source: FbxObject, { metres }: Units, warn: Warn): void {
  const holder = addHolder(node, 'Camera', [...CAMERA_TURN]);
  const [near, far] = [source.number('NearPlane') ?? 10, source.number('FarPlane') ?? 4000].map(
    (plane) => plane * metres,
  );
  const aspect = (source.number('AspectWidth') ?? 16) / (source.number('AspectHeight') ?? 9) || 16 / 9;
  const isOrthographic = source.number('CameraProjectionType') === 1;
  const halfWidth = isOrthographic
    ? (source.number('OrthoZoom') ?? 1) / 2
    : near * Math.tan(((source.number('FieldOfView') ?? 40) * DEGREES) / 2);
  holder.camera = { near, far, halfWidth, halfHeight: halfWidth / aspect };
  if (isOrthographic) markOrthographic(holder, warn);
}
