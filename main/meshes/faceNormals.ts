/** For each corner, the unit normal of its triangle. A triangle with no area faces up. */
export function faceNormals(positions: Float32Array, indices: Uint32Array): Float32Array {
  const normals = new Float32Array(indices.length * 3);
  for (let corner = 0; corner + 2 < indices.length; corner += 3) {
    const [a, b, c] = [indices[corner] * 3, indices[corner + 1] * 3, indices[corner + 2] * 3];
    const edge = (to: number, axis: number): number => positions[to + axis] - positions[a + axis];
    const x = edge(b, 1) * edge(c, 2) - edge(b, 2) * edge(c, 1);
    const y = edge(b, 2) * edge(c, 0) - edge(b, 0) * edge(c, 2);
    const z = edge(b, 0) * edge(c, 1) - edge(b, 1) * edge(c, 0);
    const length = Math.sqrt(x * x + y * y + z * z);
    const normal = length > 0 ? [x / length, y / length, z / length] : [0, 1, 0];
    for (let i = 0; i < 9; i++) normals[corner * 3 + i] = normal[i % 3];
  }
  return normals;
}
