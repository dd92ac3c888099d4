import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const FORBIDDEN = {
  node: { regex: '^node:', message: 'This layer runs without Node.' },
  electron: { regex: '^electron$', message: 'Only main/app and preload may use Electron.' },
  main: { regex: '^@main/|^(\\.\\./)+main/', message: 'Imports point towards common/.' },
  renderer: { regex: '^@renderer/|^(\\.\\./)+renderer/|^(vue|pinia)$', message: 'Imports point towards common/.' },
  three: { regex: '^three($|/)', message: 'three is confined to renderer/viewport.' },
};

const layer = (files, ...forbidden) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns: forbidden.map((name) => FORBIDDEN[name]) }] },
});

export default defineConfig(
  { ignores: ['out', 'dist', 'resources/sample'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/essential'],
  {
    files: ['**/*.{ts,vue}'],
    ignores: ['main/textures/assembly/**'],
    languageOptions: { parserOptions: { projectService: true, extraFileExtensions: ['.vue'] } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/await-thenable': 'error',
    },
  },
  { files: ['**/*.{mjs,cjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.vue'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: typescript.parser } },
    rules: { 'vue/no-v-html': 'error' },
  },
  { files: ['tests/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  // AssemblyScript puts decorators on functions, which TypeScript's grammar has no room for.
  {
    files: ['main/textures/assembly/**/*.ts'],
    processor: { preprocess: (text) => [text.replaceAll('@inline', '')], postprocess: (messages) => messages.flat() },
  },

  layer('common/**', 'node', 'electron', 'main', 'renderer', 'three'),
  layer('main/**', 'electron', 'renderer', 'three'),
  layer('main/app/**', 'renderer', 'three'),
  layer('preload/**', 'node', 'main', 'renderer', 'three'),
  layer('renderer/**', 'node', 'electron', 'main', 'three'),
  layer('renderer/viewport/**', 'node', 'electron', 'main'),
);
