import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { alias, virtualModules } from './scripts/build/virtualModules';

const suite = (name: string, include: string[], testTimeout: number) => ({
  extends: true as const,
  test: { name, include, testTimeout, hookTimeout: 300_000 },
});

export default defineConfig({
  plugins: [virtualModules()],
  resolve: { alias },
  test: {
    // Vitest would leave one core idle, which on two is half.
    maxWorkers: Math.min(availableParallelism(), 4),
    setupFiles: ['tests/support/setup.ts'],
    projects: [
      suite('unit', ['tests/{common,main,trust}/**/*.test.ts'], 30_000),
      suite('engine', ['tests/engine/**/*.test.ts'], 120_000),
      suite('blender', ['tests/blender/**/*.test.ts'], 180_000),
      suite('e2e', ['tests/e2e/**/*.test.ts'], 180_000),
    ],
  },
});
