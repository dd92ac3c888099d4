import { mat4 } from 'gl-matrix';
import { identityMatrix, multiply, type Matrix, type Vec3 } from '@common/math/transform';
import { childrenOf, matrixAt, numbersOf, type Element } from './document';

const STEPS: Record<string, ((numbers: number[]) => unknown) | undefined> = {
  matrix: matrixAt,
  translate: (numbers) => mat4.fromTranslation(identityMatrix(), numbers as Vec3),
  scale: (numbers) => mat4.fromScaling(identityMatrix(), numbers as Vec3),
  rotate: ([x, y, z, degrees]) => mat4.fromRotation(identityMatrix(), (degrees * Math.PI) / 180, [x, y, z]),
  lookat: (numbers) => mat4.targetTo(identityMatrix(), numbers.slice(0, 3), numbers.slice(3, 6), numbers.slice(6, 9)),
};

export function stepsOf(node: Element): Element[] {
  return childrenOf(node).filter(({ name }) => Object.hasOwn(STEPS, name));
}

/** A node's transform is a list of steps, any number of which may be animated. */
export function matrixOf(node: Element, numbersFor: (step: Element) => number[] = numbersOf): Matrix {
  return stepsOf(node).reduce(
    (matrix, step) => multiply(matrix, (STEPS[step.name]?.(numbersFor(step)) as Matrix | null) ?? identityMatrix()),
    identityMatrix(),
  );
}
