import { expect, test, vi } from 'vitest';
import { SharedCache } from '@common/sharedCache';

test('one original serves all its users, and goes with the last', () => {
  const cache = new SharedCache();
  const make = vi.fn(() => ({ dispose: vi.fn() }));
  const [first, second] = [cache.acquire('a', make), cache.acquire('a', make)];
  expect(second.value).toBe(first.value);
  first.release();
  first.release();
  expect(first.value.dispose).not.toHaveBeenCalled();
  second.release();
  expect(first.value.dispose).toHaveBeenCalledOnce();
  expect(cache.acquire('a', make).value).not.toBe(first.value);
});
