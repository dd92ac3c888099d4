import type { Light, SceneNode } from '@common/scene/types';
import type { Warn } from '@main/base/errors';
import { spotLight, tinted } from '../shared/lamps';
import { addHolder, markOrthographic } from '../shared/objects';
import { at, childrenOf, numberAt, numbersOf, type Element } from './document';

const DEGREES = Math.PI / 180;
const ENDLESS_SPOT = 1000;

export function readLight(light: Element | undefined, metres: number): Light | undefined {
  const source = childrenOf(at(light, 'technique_common')).at(0);
  if (!source) return undefined;
  const color = [...numbersOf(at(source, 'color')), 1, 1, 1];
  if (source.name === 'ambient' || source.name === 'directional') return { kind: source.name, color: tinted(color, 1) };
  // It is half as bright where the falloff term reaches 1, and the engine's lamps at about a quarter of their range.
  const [linear, square] = ['linear', 'quadratic'].map((term) => numberAt(source, `${term}_attenuation`) ?? 0);
  const halfway = square > 0 ? 1 / Math.sqrt(square) : linear > 0 ? 1 / linear : 0;
  const lamp = { color: tinted(color, 1), range: halfway * metres * 4 };
  if (source.name !== 'spot') return { kind: 'point', ...lamp };
  const angle = ((numberAt(source, 'falloff_angle') ?? 180) * DEGREES) / 2;
  return spotLight({ ...lamp, range: lamp.range || ENDLESS_SPOT }, angle * 0.85, angle);
}

export function addCamera(node: SceneNode, camera: Element | undefined, metres: number, warn: Warn): void {
  const lens = childrenOf(at(camera, 'optics', 'technique_common')).at(0);
  if (!lens) return;
  const [near, far] = [numberAt(lens, 'znear') ?? 0.1, numberAt(lens, 'zfar') ?? 1000].map((plane) => plane * metres);
  const isOrthographic = lens.name === 'orthographic';
  const [width, height] = ['x', 'y'].map((axis) => {
    const given = numberAt(lens, axis + (isOrthographic ? 'mag' : 'fov'));
    return given === undefined ? undefined : isOrthographic ? given * metres : near * Math.tan((given * DEGREES) / 2);
  });
  const aspect = numberAt(lens, 'aspect_ratio') ?? 16 / 9;
  const halfWidth = width ?? (height ?? near / 2) * aspect;
  const holder = addHolder(node, 'Camera', [0, 1, 0, 0]);
  holder.camera = { near, far, halfWidth, halfHeight: height ?? halfWidth / aspect };
  if (isOrthographic) markOrthographic(holder, warn);
}
