import { ParticleGroup } from '@common/effects/group';
import { OVERFLOWS } from '@common/effects/overflow';
import { createEffect } from '@common/effects/presets';
import { VOLUMES } from '@common/effects/volumes';
import { identityMatrix } from '@common/math/transform';
import { quantile } from './figures';

const FRAMES = 100;

function measure(capacity: number) {
  const effect = { ...createEffect('Flame', ''), capacity, rate: capacity * 2 };
  const group = new ParticleGroup({
    effect,
    overflow: OVERFLOWS.oldest,
    volume: VOLUMES.sphere(effect.volume, undefined),
  });
  const world = identityMatrix();
  const rounds = Array.from({ length: 30 }, () => {
    const [heap, start] = [process.memoryUsage().heapUsed, performance.now()];
    for (let frame = 0; frame < FRAMES; frame++) group.step(1 / 60, world);
    return [performance.now() - start, process.memoryUsage().heapUsed - heap];
  });
  return [0, 1].map((figure) =>
    quantile(
      rounds.map((round) => round[figure] / FRAMES),
      0.5,
    ),
  );
}

/** The bytes include those of the measuring itself, so what tells is that they do not grow with the particles. */
export function benchParticles() {
  const [[time, bytes], [fewTime, fewBytes]] = [measure(20_000), measure(200)];
  console.log(`A step of 20,000 particles: ${time.toFixed(2)} ms, ${(time / fewTime).toFixed(0)} times that of 200`);
  console.log(`  the heap grows by ${bytes.toFixed(0)} bytes, and by ${fewBytes.toFixed(0)} with 200`);
}
