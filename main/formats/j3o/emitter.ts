import { cellsOf, type Effect } from '@common/effects/schema';
import type { Vec3, Vec4 } from '@common/math/transform';
import * as jme from './classes';
import { saveVector } from './math';
import { create, engineClass, type Savable, type Values } from './savable';

const ParticleEmitter = engineClass(
  'effect.ParticleEmitter',
  {
    ...jme.Geometry.fields,
    ...{ shape: 'object', influencer: 'object', gravity: 'object', worldSpace: 'boolean', meshType: 'string' },
    ...{ numParticles: 'int', particlesPerSec: 'float', lowLife: 'float', highLife: 'float' },
    ...{ startColor: 'object', endColor: 'object', startSize: 'float', endSize: 'float' },
    ...{ imagesX: 'int', imagesY: 'int', randomAngle: 'boolean' },
  } as const,
  [0, 1, 0],
);
const EmitterControl = engineClass('effect.ParticleEmitter$ParticleEmitterControl', {});
const Influencer = engineClass(
  'effect.influencers.DefaultParticleInfluencer',
  { initialVelocity: 'object', variation: 'float' },
  [1],
);
const BoxShape = engineClass('effect.shapes.EmitterBoxShape', { min: 'object', length: 'object' });
const SphereShape = engineClass('effect.shapes.EmitterSphereShape', { center: 'object', radius: 'float' });

const scaled = (vector: Vec3, factor: number): Savable => saveVector(vector.map((part) => part * factor) as Vec3);
const saveColor = ([r, g, b, a]: Vec4): Savable => create(jme.ColorRGBA, { r, g, b, a });

function saveShape({ kind, size, radius }: Effect['volume']): Savable | undefined {
  if (kind === 'box') return create(BoxShape, { min: scaled(size, -0.5), length: saveVector(size) });
  return kind === 'sphere' ? create(SphereShape, { center: saveVector([0, 0, 0]), radius }) : undefined;
}

/** For an effect that `isStock`. */
export function saveEmitter(effect: Effect, geometry: Values<typeof jme.Geometry.fields>): Savable {
  const isPoints = effect.geometry.kind === 'points';
  // The engine draws a quad twice as wide as its size, and a point four times.
  const [startSize, endSize] = effect.size.map((width) => width / (isPoints ? 4 : 2));
  const [[imagesX, imagesY], [lowLife, highLife]] = [cellsOf(effect), effect.life];
  return create(ParticleEmitter, {
    ...{ ...geometry, mesh: undefined, cull_mode: undefined, controlsList: [create(EmitterControl, {})] },
    ...{ startSize, endSize, imagesX, imagesY, lowLife, highLife, worldSpace: true },
    shape: saveShape(effect.volume),
    influencer: create(Influencer, { initialVelocity: saveVector(effect.velocity), variation: effect.variation }),
    // The engine subtracts it.
    gravity: scaled(effect.gravity, -1),
    meshType: isPoints ? 'Point' : 'Triangle',
    numParticles: effect.capacity,
    particlesPerSec: effect.rate,
    startColor: saveColor(effect.startColor),
    endColor: saveColor(effect.endColor),
    randomAngle: effect.geometry.isTurned,
  });
}
