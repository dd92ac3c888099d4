import { expect, test } from 'vitest';
import { blendWeight, clipTime } from '@common/animation/timing';
import { near } from '../../support/convert';

const MOMENTS = [0, 0.5, 1.25, 2.5, 3.75];

test.each([
  [{ kind: 'loop' }, [0, 0.5, 1.25, 0.5, 1.75]],
  [{ kind: 'loop', speed: -1 }, [2, 1.5, 0.75, 1.5, 0.25]],
  [{ kind: 'loop', speed: 0 }, [0, 0, 0, 0, 0]],
  [{ kind: 'clamp', speed: 2 }, [0, 1, 2, 2, 2]],
  [{ kind: 'clamp', speed: -1 }, [2, 1.5, 0.75, 0, 0]],
  [{ kind: 'thereAndBack' }, [0, 0.5, 1.25, 1.5, 0.25]],
  [{ kind: 'stepped', steps: 2 }, [0, 0, 1, 0, 1]],
  [{ kind: 'steppedRange', steps: 3, from: 0.25, to: 0.75 }, [0.5, 1, 0.5, 1, 1.5]],
])('time function %j on a clip of two seconds', (given, times) => {
  const time: any = { speed: 1, steps: 8, from: 0, to: 1, ...given };
  expect(MOMENTS.map((elapsed) => clipTime(time, elapsed, 2))).toEqual(near(times));
  expect(clipTime(time, 1, 0)).toBe(0);
});

test.each([
  ['fixed', [0.8, 0.8, 0.8, 0.8, 0.8]],
  ['fade', [0.4, 0.5, 0.65, 0.8, 0.8]],
  ['fadeIn', [0, 0.2, 0.5, 0.8, 0.8]],
  ['fadeOut', [0.8, 0.6, 0.3, 0, 0]],
  ['toggle', [0.8, 0.8, 0.8, 0, 0]],
])('blending function %s', (kind: any, weights) => {
  expect(MOMENTS.map((elapsed) => blendWeight({ kind, weight: 0.8, from: 0.4, seconds: 2 }, elapsed))).toEqual(
    near(weights),
  );
});
