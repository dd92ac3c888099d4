import * as three from 'three';
import type { Box } from '@common/bounds/box';
import { axisOf } from '@common/math/transform';
import type { Overlay } from '@common/preferences';
import { geometriesOf, jointsOf } from '@common/scene/tree';
import type { Geometry, Spatial } from '@common/scene/types';
import { BodyOutlines } from './bodyOutlines';
import { OUTLINED_LAYER } from './graphics';
import type { Drawable, DrawableClass, ModelView } from './modelView';
import { createOverlayMaterial } from './surfaceMaterial';

const SELECTED = [1, 0.36, 0.03];

function boxEdges({ min, max }: Box): number[] {
  const corner = (bits: number): number[] => [0, 1, 2].map((axis) => (bits & (1 << axis) ? max : min)[axis]);
  const starts = [...Array(8).keys()];
  return starts.flatMap((bits) =>
    [1, 2, 4].flatMap((axis) => (bits & axis ? [] : [...corner(bits), ...corner(bits | axis)])),
  );
}

/** Lines or dots that are worked out anew for each frame. */
class Sketch {
  readonly object: Drawable;
  readonly material: three.ShaderMaterial;

  constructor(kind: DrawableClass, color: number[], depthTest: boolean, dotSize = 5) {
    this.material = createOverlayMaterial(color, { depthTest });
    this.material.uniforms.PointSize.value = dotSize * devicePixelRatio;
    this.object = Object.assign(new kind(new three.BufferGeometry(), this.material), {
      frustumCulled: false,
      renderOrder: 2,
    });
  }

  show(points: number[]): void {
    if (!points.length && !this.object.visible) return;
    this.object.geometry.dispose();
    this.object.geometry = new three.BufferGeometry().setAttribute(
      'position',
      new three.Float32BufferAttribute(points, 3),
    );
    this.object.visible = points.length > 0;
  }
}

/** What is drawn over one model to explain it. */
export class Overlays {
  hasOutline = false;
  private readonly wire = createOverlayMaterial([0, 0, 0, 0.55], { wireframe: true });
  private readonly silhouette = createOverlayMaterial([1, 1, 1, 1], {});
  private readonly normals = createOverlayMaterial([0.1, 0.65, 1, 0.9], { defines: { NORMAL_LINES: 1 } });
  private readonly sketches = {
    bounds: new Sketch(three.LineSegments, [0.9, 0.7, 0.1, 0.8], true),
    bones: new Sketch(three.LineSegments, [0.1, 0.9, 0.55, 1], false),
    joints: new Sketch(three.Points, [0.1, 0.9, 0.55, 1], false),
    links: new Sketch(three.LineSegments, [0.05, 0.55, 0, 1], false),
    pivots: new Sketch(three.Points, [0.05, 0.55, 0, 1], false, 7),
    origin: new Sketch(three.Points, [...SELECTED, 1], false, 7),
  };
  private drawables: Drawable[] = [];
  private bodies?: BodyOutlines;
  private shown: Overlay[] = [];
  private selection: Spatial[] = [];

  constructor(
    private readonly view: ModelView,
    modelSize: number,
  ) {
    this.normals.uniforms.lineLength.value = modelSize / 70;
    view.group.add(...Object.values(this.sketches).map(({ object }) => object));
  }

  choose(shown: Overlay[], selection: Spatial[]): void {
    const { view } = this;
    [this.shown, this.selection] = [shown, selection];
    for (const drawable of this.drawables) view.remove(drawable);
    if (!shown.includes('physics')) this.bodies?.dispose();
    this.bodies = shown.includes('physics') ? (this.bodies ?? new BodyOutlines(view)) : undefined;
    const cover = (material: three.Material) => (geometry: Geometry) =>
      view.add(geometry, geometry.mesh.mode, view.resources.surfaceOf(geometry.mesh), material);
    const withNormals = shown.includes('normals') ? view.geometries.filter(({ mesh }) => mesh.normals) : [];
    const selected = new Set(selection.filter((each) => each !== view.scene.root).flatMap(geometriesOf));
    const outlined = [...selected].map(cover(this.silhouette));
    for (const drawable of outlined) drawable.layers.set(OUTLINED_LAYER);
    this.hasOutline = outlined.length > 0;
    this.drawables = [
      ...outlined,
      ...(shown.includes('wireframe') ? view.geometries : []).map(cover(this.wire)),
      ...withNormals.map((geometry) =>
        view.add(geometry, 'Lines', view.resources.normalLinesOf(geometry.mesh), this.normals),
      ),
    ];
    for (const drawable of this.drawables) drawable.renderOrder = 1;
  }

  followPose(): void {
    const { view, shown, selection, sketches } = this;
    const at = (spatial: Spatial): number[] => axisOf(view.pose.world(spatial), 3);
    const joints = shown.includes('skeleton') ? jointsOf(view.scene) : new Set<Spatial>();
    const bonesFrom = (joint: Spatial): number[] =>
      joint.kind === 'node'
        ? joint.children.flatMap((child) => (joints.has(child) ? [...at(joint), ...at(child)] : []))
        : [];
    sketches.joints.show([...joints].flatMap(at));
    sketches.bones.show([...joints].flatMap(bonesFrom));
    const bounded = shown.includes('bounds') ? view.geometries.filter((each) => view.shows(each)) : [];
    sketches.bounds.show(bounded.flatMap((geometry) => boxEdges(view.worldBound(geometry))));
    this.bodies?.followPose();
    const links = this.bodies?.jointLines() ?? [];
    sketches.links.show(links.flat());
    sketches.pivots.show(links.filter((_, i) => i % 2).flat());
    sketches.origin.show(selection.flatMap(at));
  }

  dispose(): void {
    this.bodies?.dispose();
    const sketches = Object.values(this.sketches);
    for (const { object } of sketches) object.geometry.dispose();
    [this.wire, this.silhouette, this.normals, ...sketches.map(({ material }) => material)].forEach(
      this.view.retireShader,
    );
  }
}
