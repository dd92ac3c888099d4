import { axisOf, identityMatrix, type Matrix } from '@common/math/transform';
import { loadVector, saveVector } from '../math';
import { create, valuesOf, type Savable } from '../savable';
import { Matrix3f, MATRIX3_CELLS } from './classes';

export function saveFrame(frame: Matrix): [location: Savable, rotation: Savable] {
  const cells = MATRIX3_CELLS.map(([row, column]): [string, number] => [`m${row}${column}`, frame[column * 4 + row]]);
  return [saveVector(axisOf(frame, 3)), create(Matrix3f, Object.fromEntries(cells))];
}

export function loadFrame(location: Savable | undefined, rotation: Savable | undefined): Matrix {
  const [frame, cells] = [identityMatrix(), valuesOf(rotation, Matrix3f)];
  for (const [row, column] of MATRIX3_CELLS)
    frame[column * 4 + row] = cells[`m${row}${column}`] ?? Number(row === column);
  frame.splice(12, 3, ...loadVector(location));
  return frame;
}
