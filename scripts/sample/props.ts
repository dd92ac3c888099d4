import type { Material, Node } from '@gltf-transform/core';
import type { Vec3 } from '@common/math/transform';
import { woodImage, woodNormalImage } from './images';
import { Model } from './model';
import { box, ellipsoid, joined, lathe, placed, ring, surface, tube, turned, withUvs, type Shape } from './shapes';

const { sin, PI } = Math;

function prop(make: (model: Model) => Node): Model {
  const model = new Model();
  model.scene.addChild(make(model));
  return model;
}

function wood(model: Model, name: string, tint: number, like?: Material): Material {
  return model
    .material(name, tint, 0.75)
    .setBaseColorTexture(like?.getBaseColorTexture() ?? model.texture('wood', woodImage()))
    .setNormalTexture(like?.getNormalTexture() ?? model.texture('wood_normal', woodNormalImage()));
}

function aroundY(count: number, make: (index: number) => Shape): Shape {
  return joined(...Array.from({ length: count }, (_, i) => placed(make(i), [0, 0, 0], [0, (360 * i) / count, 0])));
}

// prettier-ignore
export function bananaObject(model: Model): Node {
  const peel = tube([[-0.15, 0.13, 0], [0, -0.06, 0], [0.15, 0.13, 0]], (v) => 0.009 + 0.027 * Math.abs(sin(PI * v)) ** 0.55, undefined, 7);
  const ends = joined(ellipsoid([-0.15, 0.13, 0], [0.012, 0.012, 0.012]), ellipsoid([0.158, 0.142, 0], [0.012, 0.026, 0.012], [0, 0, -35]));
  return model.object('Banana', [[peel, model.material('Peel', 0xf7d238, 0.5)], [ends, model.material('Stalk', 0x5a4420, 0.9)]]);
}

export const banana = (): Model => prop(bananaObject);

export const crate = (): Model =>
  prop((model) => {
    const beam = (center: Vec3, length: number, degrees?: Vec3): Shape =>
      withUvs(box(center, [0.1, length, 0.1], degrees), (u, v) => [0.27 + u * 0.21, v]);
    const frame = aroundY(4, () =>
      joined(
        beam([0.36, 0.41, 0.36], 0.82),
        beam([0, 0.05, 0.36], 0.62, [0, 0, 90]),
        beam([0, 0.77, 0.36], 0.62, [0, 0, 90]),
        beam([0, 0.41, 0.345], 0.95, [0, 0, 45]),
      ),
    );
    const planks = wood(model, 'Planks', 0xffffff);
    return model.object('Crate', [
      [box([0, 0.41, 0], [0.74, 0.74, 0.74]), planks],
      [frame, wood(model, 'Frame', 0xc4a892, planks)],
    ]);
  });

// prettier-ignore
export const barrel = (): Model =>
  prop((model) => {
    const radiusAt = (y: number): number => 0.27 + 0.07 * sin((PI * y) / 0.9);
    const staves = withUvs(lathe((v) => [radiusAt(0.9 * (1 - v)), 0.9 * (1 - v)]), (u, v) => [u * 4, v]);
    const ends = joined(turned([[0, 0.86], [0.245, 0.86], [0.245, 0.9], [0.27, 0.9]]), turned([[0.27, 0], [0, 0]]));
    const lids = { ...ends, vertices: ends.vertices.map((v) => ({ ...v, uv: [v.position[0] * 2 + v.position[1], v.position[2]] as [number, number] })) };
    const hoop = (y: number): Shape =>
      turned([[radiusAt(y + 0.03) - 0.01, y + 0.03], [radiusAt(y + 0.03) + 0.01, y + 0.03], [radiusAt(y - 0.03) + 0.01, y - 0.03], [radiusAt(y - 0.03) - 0.01, y - 0.03]]);
    return model.object('Barrel', [
      [joined(staves, lids), wood(model, 'Staves', 0xe6d2c4)],
      [joined(...[0.09, 0.3, 0.6, 0.81].map(hoop)), model.material('Iron', 0x8a9098, 0.45, 1)],
    ]);
  });

// prettier-ignore
export const coin = (): Model =>
  prop((model) => {
    const disc = turned([[0, 0.02], [0.19, 0.02], [0.2, 0.036], [0.24, 0.036], [0.25, 0.02], [0.25, -0.02], [0.24, -0.036], [0.2, -0.036], [0.19, -0.02], [0, -0.02]]);
    const face = joined(placed(disc, [0, 0, 0], [90, 0, 0]), box([0, 0, 0], [0.16, 0.16, 0.07], [0, 0, 45]));
    const node = model.object('Coin', [[face, model.material('Gold', 0xffcf4d, 0.35, 1)]]).setTranslation([0, 0.35, 0]);
    const spin = model.document.createAnimation('Spin');
    model.animate(spin, 3, node, 'rotation', (phase) => [0, 360 * phase, 0]);
    model.animate(spin, 3, node, 'translation', (phase) => [0, 0.35 + 0.04 * sin(4 * PI * phase), 0]);
    return node.setExtras({ value: 10 });
  });

// prettier-ignore
export const palm = (): Model =>
  prop((model) => {
    const top: Vec3 = [0.35, 2, 0];
    const trunk = tube([top, [0.3, 0.9, 0], [0, 0.3, 0], [0, 0, 0]], (v) => 0.07 + 0.06 * v + 0.012 * sin(v * PI * 12));
    const frond = (rise: number): Shape =>
      surface((u, v) => {
        const across = (u - 0.5) * 0.4 * Math.abs(sin(PI * v)) ** 0.7;
        return [across, rise * v - 0.95 * v * v - 2.5 * across ** 2, 1.1 * v];
      }, 4, 12);
    const nuts = aroundY(3, () => ellipsoid([0, -0.1, 0.11], [0.085, 0.095, 0.085]));
    return model.object('Palm', [
      [trunk, model.material('Bark', 0xa47a4e, 0.9)],
      [placed(aroundY(10, (i) => frond(i % 2 ? 1.1 : 0.6)), top), model.material('Leaf', 0x4caa46, 0.6).setDoubleSided(true)],
      [placed(nuts, top), model.material('Coconut', 0x5e3d22, 0.8)],
    ]);
  });

// prettier-ignore
export const lantern = (): Model =>
  prop((model) => {
    const cage = joined(
      turned([[0, 0.05], [0.12, 0.05], [0.14, 0], [0, 0]]),
      turned([[0, 0.42], [0.04, 0.41], [0.15, 0.32], [0.15, 0.3], [0, 0.3]]),
      aroundY(6, () => box([0, 0.175, 0.112], [0.014, 0.26, 0.014])),
      placed(ring(0.05, 0.008, 0), [0, 0.46, 0], [90, 0, 0]),
    );
    const glass = model.material('Glass', 0xffe2a8, 0.15).setAlphaMode('BLEND').setAlpha(0.3);
    return model.object('Lantern', [
      [cage, model.material('Brass', 0xc79a4a, 0.4, 1)],
      [ellipsoid([0, 0.15, 0], [0.04, 0.085, 0.04]), model.material('Flame', 0x000000, 1).setEmissiveFactor([1, 0.55, 0.1])],
      [turned([[0.105, 0.3], [0.105, 0.05]]), glass],
    ]);
  });
