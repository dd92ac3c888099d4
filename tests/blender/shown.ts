import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { vec3 } from 'gl-matrix';
import { beforeAll, expect, vi } from 'vitest';
import { Pose } from '@common/animation/pose';
import { identityMatrix, invert, multiply, transformPoint } from '@common/math/transform';
import { drawnGeometriesOf } from '@common/scene/tree';
import { gapBetween } from '../support/drawn';
import { previewOf } from '../support/preview';
import { TestProject } from '../support/project';
import { saveScenes, type SceneCase } from './scenes';

/** Builds and imports the scenes that this Blender can, once for the tests that follow. */
export function importedScenes({ program, version }, all: Record<string, SceneCase>) {
  const cases = Object.fromEntries(Object.entries(all).filter(([, { since = 0 }]) => parseFloat(version) >= since));
  const project = new TestProject({
    'jme-studio.json': JSON.stringify({ version: 1, defaults: { textures: 'keep' } }),
  });
  let report;
  const reimport = () => (vi.stubEnv('JME_STUDIO_BLENDER', program), (report = project.reimport()));
  beforeAll(async () => {
    await saveScenes(program, project, cases);
    reimport();
  });
  const open = async (name: string): Promise<any> => {
    const { error, warnings, outputs } = report[`${name}.blend`];
    if (error) throw new Error(error);
    const truth = JSON.parse(readFileSync(join(project.folder, `${name}.blend.truth`), 'utf8'));
    return { ...(await previewOf(project, `${name}.blend`)), warnings, outputs, truth };
  };
  return { cases: Object.entries(cases), project, open, reimport };
}

const triple = (values: ArrayLike<number>, index: number, size = 3): any =>
  Array.from({ length: size }, (_, i) => values[index * size + i]);

function placedVertices(geometry, pose: Pose): number[][] {
  const { mesh, skin } = geometry;
  const bones = skin?.joints.map((joint, i) => multiply(pose.world(joint), skin.inverseBinds[i]));
  return Array.from({ length: mesh.positions.length / 3 }, (_, vertex) => {
    const point = triple(mesh.positions, vertex);
    pose
      .morphWeights(geometry)
      .forEach((weight, key) =>
        vec3.scaleAndAdd(point, point, triple(mesh.morphTargets[key].positions, vertex), weight),
      );
    if (!skin) return transformPoint(pose.world(geometry), point);
    const [joints, weights] = [triple(mesh.influences.joints, vertex, 4), triple(mesh.influences.weights, vertex, 4)];
    return joints.reduce(
      (sum, joint, i) => vec3.scaleAndAdd(sum, sum, transformPoint(bones[joint], point), weights[i]),
      [0, 0, 0],
    );
  });
}

/** How far the drawn triangles are from Blender's, as a share of their size. Another number of them counts as 1. */
export function shapeError(scene, wanted: any[], clip?: string, time = 0) {
  const pose = new Pose(scene.root).show(
    scene.clips.find(({ name }) => name === clip),
    time,
  );
  const corners: any[] = drawnGeometriesOf(scene.root).flatMap((geometry) => {
    const vertices = placedVertices(geometry, pose);
    return Array.from(geometry.mesh.indices, (index) => vertices[index]);
  });
  if (corners.length !== wanted.length) return 1;
  const size = Math.hypot(
    ...[0, 1, 2].map((axis) => Math.max(...wanted.map((p) => p[axis])) - Math.min(...wanted.map((p) => p[axis]))),
  );
  return gapBetween(corners, wanted) / size;
}

const toLinear = (value: number) => (value < 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
const toSrgb = (value: number) => (value < 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055);

function texel(images, texture, [u, v]: number[]): number[] {
  if (!texture) return [1, 1, 1, 1];
  const { width, height, levels } = images[texture.source];
  const wrap = (at: number, size: number) =>
    texture.wrapS === 'Repeat' ? ((at % size) + size) % size : Math.max(0, Math.min(size - 1, at));
  const [x, y] = [u * width - 0.5, v * height - 0.5];
  const sum = [0, 0, 0, 0];
  for (const column of [Math.floor(x), Math.floor(x) + 1])
    for (const row of [Math.floor(y), Math.floor(y) + 1])
      triple(levels[0], wrap(row, height) * width + wrap(column, width), 4).forEach(
        (value, i) => (sum[i] += (value / 255) * (1 - Math.abs(x - column)) * (1 - Math.abs(y - row))),
      );
  return sum;
}

/** Gives a function that shades the surface at a point by the rules of the engine's PBR shader. */
export function shaderOf({ scene, images }) {
  const pose = new Pose(scene.root);
  const triangles = drawnGeometriesOf(scene.root).flatMap((geometry) => {
    const vertices: any[] = placedVertices(geometry, pose);
    return Array.from({ length: geometry.mesh.indices.length / 3 }, (_, i) => {
      const corners = triple(geometry.mesh.indices, i);
      const [a, b, c] = corners.map((corner) => vertices[corner]);
      const [ab, ac]: any[] = [vec3.subtract([0, 0, 0], b, a), vec3.subtract([0, 0, 0], c, a)];
      const up = vec3.normalize([0, 0, 0], vec3.cross([0, 0, 0], ab, ac));
      return { geometry, corners, toTriangle: invert([...ab, 0, ...ac, 0, ...up, 0, ...a, 1]) ?? identityMatrix() };
    });
  });
  return (point: any) => {
    const missOf = ([s, t, height]: number[]) => Math.abs(height) + Math.max(0, -s, -t, s + t - 1);
    const misses = triangles.map(({ toTriangle }) => missOf(transformPoint(toTriangle, point)));
    const { geometry, corners, toTriangle } = triangles[misses.indexOf(Math.min(...misses))];
    const [s, t] = transformPoint(toTriangle, point);
    const mix = (values, size: number): any =>
      triple([0, 1, 2, 3], 0, size).map((i) =>
        [1 - s - t, s, t].reduce((sum, share, k) => sum + share * (values?.[corners[k] * size + i] ?? 0), 0),
      );
    const [{ mesh }, given]: any[] = [geometry, geometry.material.parameters];
    const read = (slot: string) => texel(images, given[slot], mix(mesh.uvs[0], 2));
    const tint = given.UseVertexColor ? mix(mesh.colors, 4) : [1, 1, 1, 1];
    const [normal, tangent] = [vec3.normalize([0, 0, 0], mix(mesh.normals, 3)), mix(mesh.tangents, 4)];
    const [x, y, z] = given.NormalMap ? read('NormalMap').map((value) => value * 2 - 1) : [0, 0, 1];
    const across = vec3.cross([0, 0, 0], normal, tangent);
    const bent: any = [0, 1, 2].map((i) => x * tangent[i] + y * tangent[3] * across[i] + z * normal[i]);
    const inverse = invert(pose.world(geometry));
    return {
      color: [0, 1, 2].map((i) => toLinear(read('BaseColorMap')[i]) * given.BaseColor[i] * tint[i]),
      alpha: [read('BaseColorMap')[3] * given.BaseColor[3] * tint[3]],
      glow: [0, 1, 2].map(
        (i) => toLinear(read('EmissiveMap')[i]) * (given.Emissive?.[i] ?? 0) * (given.EmissiveIntensity ?? 1),
      ),
      roughness: [read('MetallicRoughnessMap')[1] * given.Roughness],
      metallic: [read('MetallicRoughnessMap')[2] * given.Metallic],
      normal: vec3.normalize([0, 0, 0], [0, 1, 2].map((i) => vec3.dot(triple(inverse, i, 4), bent)) as any),
    };
  };
}

/** The error of a channel that 97% of Blender's spots stay within. Colours are compared as they are seen. */
export function lookError(model, channel: string) {
  const shade = shaderOf(model);
  const seen = ['color', 'glow'].includes(channel) ? toSrgb : (value: number) => value;
  const errors = model.truth.surfaces.flatMap((surface) =>
    surface.position.map((point, spot) =>
      Math.max(
        ...Array.from<number>(shade(point)[channel]).map((value, i) =>
          Math.abs(seen(value) - seen(surface[channel][spot][i])),
        ),
      ),
    ),
  );
  return errors.sort((a, b) => a - b)[Math.floor(errors.length * 0.97)];
}

export const matching = (wanted: (string | RegExp)[] = []) =>
  wanted.map((text) => (typeof text === 'string' ? expect.stringContaining(text) : expect.stringMatching(text)));
