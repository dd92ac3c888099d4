import { cached } from './collections';

export interface Lease<Value> {
  value: Value;
  release(): void;
}

/** Keeps one original for each key while anything uses it, and disposes of it when the last user goes. */
export class SharedCache<Key, Value extends { dispose(): void }> {
  private readonly entries = new Map<Key, { value: Value; leases: Set<object> }>();

  get size(): number {
    return this.entries.size;
  }

  acquire(key: Key, make: () => Value): Lease<Value> {
    const { value, leases } = cached(this.entries, key, () => ({ value: make(), leases: new Set<object>() }));
    const lease = {
      value,
      release: (): void => {
        if (!leases.delete(lease) || leases.size) return;
        this.entries.delete(key);
        value.dispose();
      },
    };
    leases.add(lease);
    return lease;
  }
}
