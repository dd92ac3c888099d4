/** As much of the engine's value classes as scripts need. */
import { quat } from 'gl-matrix';

export class Vector3f {
  constructor(
    public x = 0,
    public y = 0,
    public z = 0,
  ) {}

  add({ x, y, z }: Vector3f): Vector3f {
    return new Vector3f(this.x + x, this.y + y, this.z + z);
  }

  subtract(other: Vector3f): Vector3f {
    return this.add(other.mult(-1));
  }

  mult(factor: number): Vector3f {
    return new Vector3f(this.x * factor, this.y * factor, this.z * factor);
  }

  length(): number {
    return Math.hypot(this.x, this.y, this.z);
  }
}

export class Quaternion {
  constructor(
    public x = 0,
    public y = 0,
    public z = 0,
    public w = 1,
  ) {}

  /** In the engine's order: X, then Z, then Y. */
  fromAngles(aboutX: number, aboutY: number, aboutZ: number): this {
    const turn = quat.rotateY([0, 0, 0, 1], [0, 0, 0, 1], aboutY);
    [this.x, this.y, this.z, this.w] = quat.rotateX(turn, quat.rotateZ(turn, turn, aboutZ), aboutX);
    return this;
  }

  mult({ x, y, z, w }: Quaternion): Quaternion {
    return new Quaternion(...quat.multiply([0, 0, 0, 1], [this.x, this.y, this.z, this.w], [x, y, z, w]));
  }
}

export class ColorRGBA {
  static readonly White = new ColorRGBA(1, 1, 1);
  static readonly Black = new ColorRGBA(0, 0, 0);
  static readonly Red = new ColorRGBA(1, 0, 0);
  static readonly Green = new ColorRGBA(0, 1, 0);
  static readonly Blue = new ColorRGBA(0, 0, 1);

  constructor(
    public r = 1,
    public g = 1,
    public b = 1,
    public a = 1,
  ) {}
}

/** Takes numbers one by one, as a list, or as a vector or colour. */
export function numbersIn(given: unknown[], count: number): number[] {
  const [first] = given;
  const numbers: unknown[] = typeof first === 'object' && first ? Object.values(first) : given;
  if (numbers.length !== count || !numbers.every(Number.isFinite))
    throw new TypeError(`Expected ${count} numbers, but got ${numbers.map(String).join(', ') || 'none'}.`);
  return numbers as number[];
}
