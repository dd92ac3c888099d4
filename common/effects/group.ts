import type { Matrix } from '../math/transform';
import type { Overflow } from './overflow';
import { VELOCITY, AGE, LIFE, CHANCE, STRIDE } from './particles';
import type { Effect } from './schema';
import type { Volume } from './volumes';

export interface GroupParts {
  effect: Effect;
  volume: Volume;
  overflow: Overflow;
}

/** Simulates particles by the rules of the engine's emitter. It knows nothing of drawing, and a step allocates nothing. */
export class ParticleGroup {
  /** The oldest first. */
  data = new Float32Array();
  count = 0;
  private owed = 0;
  private readonly random = new Int32Array(1);
  private readonly numbers = new Float64Array(3);

  constructor(private parts: GroupParts) {
    this.random[0] = parts.effect.seed;
    this.change(parts);
  }

  /** The living particles go on. */
  change(parts: GroupParts): void {
    const { capacity, seed } = parts.effect;
    if (seed !== this.parts.effect.seed) this.random[0] = seed;
    this.parts = parts;
    if (capacity * STRIDE === this.data.length) return;
    const [first, old] = [parts.overflow(this.count, capacity), this.data];
    this.count = Math.min(this.count - first, capacity);
    this.data = new Float32Array(capacity * STRIDE);
    this.data.set(old.subarray(first * STRIDE, (first + this.count) * STRIDE));
  }

  /** `world` is the matrix of the effect's node. */
  step(seconds: number, world: Matrix): void {
    const { effect, overflow } = this.parts;
    this.advance(0, seconds);
    this.owed += seconds * effect.rate;
    const births = Math.floor(this.owed);
    const first = overflow(this.count + births, effect.capacity);
    const dropped = Math.min(first, this.count);
    this.data.copyWithin(0, dropped * STRIDE, this.count * STRIDE);
    this.count -= dropped;

    const firstBorn = this.count;
    for (let birth = first - dropped; birth < births && this.count < effect.capacity; birth++) this.emit(birth, world);
    this.advance(firstBorn, 0);
    this.owed -= births;
  }

  /** Without `seconds`, each catches up with the age that it was born with. */
  private advance(first: number, seconds: number): void {
    const { data } = this;
    const { gravity } = this.parts.effect;
    let to = first * STRIDE;
    for (let from = to; from < this.count * STRIDE; from += STRIDE) {
      if (data[from + AGE] + seconds >= data[from + LIFE]) continue;
      if (to < from) for (let i = 0; i < STRIDE; i++) data[to + i] = data[from + i];
      const time = seconds || data[to + AGE];
      data[to + AGE] += seconds;
      for (let axis = 0; axis < 3; axis++)
        data[to + axis] += (data[to + VELOCITY + axis] += gravity[axis] * time) * time;
      to += STRIDE;
    }
    this.count = (to / STRIDE) | 0;
  }

  private emit(birth: number, world: Matrix): void {
    const { data, numbers } = this;
    const { effect, volume } = this.parts;
    const { position, velocity, variation, life } = effect;
    const at = this.count * STRIDE;
    if (!volume.pick(this.roll())) return;
    for (let row = 0; row < 3; row++) {
      let place = world[12 + row];
      for (let axis = 0; axis < 3; axis++) place += world[axis * 4 + row] * (numbers[axis] + position[axis]);
      data[at + row] = volume.isInWorld ? numbers[row] : place;
      data[at + VELOCITY + row] = 0;
    }

    this.roll();
    const speed = Math.sqrt(velocity[0] ** 2 + velocity[1] ** 2 + velocity[2] ** 2);
    for (let axis = 0; axis < 3; axis++) {
      const part = velocity[axis] + ((2 * numbers[axis] - 1) * speed - velocity[axis]) * variation;
      const scale = Math.sqrt(world[axis * 4] ** 2 + world[axis * 4 + 1] ** 2 + world[axis * 4 + 2] ** 2) || 1;
      for (let row = 0; row < 3; row++) data[at + VELOCITY + row] += (world[axis * 4 + row] * part) / scale;
    }

    this.roll();
    data[at + AGE] = (this.owed - birth - 1) / effect.rate;
    data[at + LIFE] = life[0] + (life[1] - life[0]) * numbers[0];
    data[at + CHANCE] = numbers[1];
    this.count++;
  }

  /** A counter, scrambled. */
  private roll(): Float64Array {
    for (let i = 0; i < 3; i++) {
      let bits = (this.random[0] + 0x3c6ef35f) | 0;
      this.random[0] = bits;
      bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
      bits = Math.imul(bits ^ (bits >>> 15), 0x446ca68b);
      this.numbers[i] = ((bits ^ (bits >>> 16)) >>> 8) / 0x1000000;
    }
    return this.numbers;
  }
}
