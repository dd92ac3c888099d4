/** The plain triangles of a strip or a fan, which every later step can work on. */
export function toTriangles(indices: ArrayLike<number>, isFan: boolean): Uint32Array {
  const triangles = new Uint32Array(Math.max(0, indices.length - 2) * 3);
  for (let i = 0; i < indices.length - 2; i++) {
    const corners = isFan ? [i + 1, i + 2, 0] : [i, i + 1 + (i % 2), i + 2 - (i % 2)];
    corners.forEach((corner, k) => (triangles[i * 3 + k] = indices[corner]));
  }
  return triangles;
}
