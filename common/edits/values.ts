import * as z from 'zod/mini';
import { isSafeInJ3m } from '../materials/j3mText';

const isAssetPath = (path: string): boolean =>
  isSafeInJ3m(path) && !path.includes('\\') && path.split('/').every((part) => part !== '' && part !== '..');

export const assetPath = z
  .string()
  .check(z.refine(isAssetPath, 'must be a path below the assets root, without ; { } " or \\'));

export const exportPath = z
  .string()
  .check(
    z.refine(
      (path) => !/^\w:|\\/.test(path) && path.split('/').every((part) => part !== '' && part !== '..'),
      'must be a path below the export folder, with forward slashes',
    ),
  );

export const vector = z.tuple([z.number(), z.number(), z.number()]);
