import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { alias, virtualModules } from './scripts/build/virtualModules';

const suite = (name: string, include: string[], testTimeout: number, retry = 0) => ({
  extends: true as const,
  test: { name, include, testTimeout, retry, hookTimeout: 300_000 },
});

// A window drawn in software has been seen to stall at its start on a busy machine. The log marks each retried test.
const RETRIES_IN_ELECTRON = process.env.CI ? 1 : 0;

export default defineConfig({
  plugins: [virtualModules()],
  resolve: { alias },
  test: {
    // Vitest would leave one core idle, which on two is half.
    maxWorkers: Math.min(availableParallelism(), 4),
    setupFiles: ['tests/support/setup.ts'],
    projects: [
      suite('unit', ['tests/{common,main,renderer,trust}/**/*.test.ts'], 30_000),
      suite('engine', ['tests/engine/**/*.test.ts'], 120_000),
      suite('blender', ['tests/blender/**/*.test.ts'], 180_000),
      suite('e2e', ['tests/e2e/**/*.test.ts'], 180_000, RETRIES_IN_ELECTRON),
      suite('windows', ['tests/windows/**/*.test.ts'], 180_000),
      suite('install', ['tests/install/**/*.test.ts'], 300_000, RETRIES_IN_ELECTRON),
    ],
  },
});
