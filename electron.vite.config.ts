import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';
import { listPackages } from './scripts/build/bundledPackages';
import { alias, virtualModules } from './scripts/build/virtualModules';

const USE_CODE_CACHE = "require = require('./codeCache.js').withCodeCache(require);";

// The targets are those of the oldest runtime that a source checkout may fall back to: see scripts/electronRuntime.mjs.
const { main, preload, renderer } = defineConfig({
  main: {
    plugins: [virtualModules(), listPackages('main')],
    resolve: { alias },
    build: {
      target: 'node18',
      rollupOptions: {
        input: {
          app: 'main/app/index.ts',
          pipeline: 'main/app/pipeline.ts',
          cli: 'main/cli/index.ts',
          worker: 'main/workers/worker.ts',
          codeCache: 'main/base/codeCache.ts',
        },
        output: {
          format: 'cjs',
          chunkFileNames: '[name]-[hash].js',
          dynamicImportInCjs: false,
          banner: ({ name }) => (name === 'cli' ? '#!/usr/bin/env node' : ''),
          intro: ({ name, isEntry }) => (isEntry && ['cli', 'worker'].includes(name) ? USE_CODE_CACHE : ''),
        },
      },
    },
  },
  preload: {
    resolve: { alias },
    build: { target: 'node18', rollupOptions: { input: 'preload/index.ts', output: { format: 'cjs' } } },
  },
  renderer: {
    root: 'renderer',
    plugins: [vue(), listPackages('renderer')],
    resolve: { alias },
    build: { target: 'chrome114', minify: true, rollupOptions: { input: 'renderer/index.html' } },
  },
});

// The two halves take equally long, so scripts/build.mjs builds them side by side.
export default defineConfig(process.env.JME_STUDIO_BUILDS === 'window' ? { preload, renderer } : { main });
