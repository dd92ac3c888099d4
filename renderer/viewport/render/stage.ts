import { Scene } from 'three';
import { boxDiagonal, boxFromPoints, isEmptyBox, type Box } from '@common/bounds/box';
import { axisOf } from '@common/math/transform';
import type { Overlay } from '@common/preferences';
import type { Preview } from '@common/preview';
import { boxOfTree } from '@common/scene/extent';
import { subtree } from '@common/scene/tree';
import type { Geometry, Spatial } from '@common/scene/types';
import type { Stereo } from '@common/stereo';
import { EffectsView } from '../effects/effectsView';
import { Backdrop } from './backdrop';
import { drawEyes } from './eyes';
import { createCanvasTarget, type Finish, type Graphics } from './graphics';
import { histogramOf } from './histogram';
import { Grid } from './grid';
import { NO_LIGHTS } from './lighting';
import type { ModelView } from './modelView';
import { OrbitCamera } from './orbitCamera';
import { Overlays } from './overlays';
import { pickGeometry } from './picking';

export interface FrameFacts {
  /** How many frames have been drawn so far. */
  frames: number;
  gridCell: number;
  /** How far the camera is from what it looks at. */
  distance: number;
  particles: number;
  /** What is alive on the graphics card. */
  resources: { models: number; buffers: number; textures: number; programs: number };
}

/** Where its meshes are or, for bones and empties, where they stand. */
export function boxToFrame(view: ModelView, top: Spatial = view.scene.root): Box {
  const box = boxOfTree(top, view.pose);
  return isEmptyBox(box) ? boxFromPoints(subtree(top).flatMap((spatial) => axisOf(view.pose.world(spatial), 3))) : box;
}

/** The viewport's picture. Nothing is drawn until something calls `invalidate`. */
export class Stage {
  readonly orbit = new OrbitCamera();
  view?: ModelView;
  surroundings = NO_LIGHTS;
  readonly effects: EffectsView;
  stereo?: Stereo;
  private filter: Pick<Finish, 'contrast' | 'split'> = {};
  private overlays?: Overlays;
  private readonly scene = new Scene();
  private readonly grid = new Grid();
  private readonly backdrop: Backdrop;
  private target = createCanvasTarget();

  private pendingFrame?: number;
  private frames = 0;

  constructor(
    private readonly graphics: Graphics,
    private readonly onFrame: (facts: FrameFacts) => void,
  ) {
    this.backdrop = new Backdrop(graphics.lighting.cubes);
    this.scene.add(this.grid.mesh, this.backdrop.mesh);
    this.effects = new EffectsView(graphics.lighting);
  }

  show(preview: Preview | undefined): void {
    this.view?.group.removeFromParent();
    this.overlays?.dispose();
    this.view?.dispose();
    this.view = preview && this.graphics.createView(preview);
    if (this.view) {
      this.orbit.sceneSize = boxDiagonal(boxToFrame(this.view)) || 1;
      this.scene.add(this.view.group);
    }
    this.overlays = this.view && new Overlays(this.view, this.orbit.sceneSize);

    this.invalidate();
  }

  chooseOverlays(shown: Overlay[], selected: Spatial | undefined): void {
    this.grid.mesh.visible = shown.includes('grid');
    this.overlays?.choose(shown, selected);
    this.invalidate();
  }

  useFilter(filter: Pick<Finish, 'contrast' | 'split'>): void {
    if (Boolean(filter.contrast) !== Boolean(this.filter.contrast)) {
      this.target.dispose();
      this.target = createCanvasTarget(Boolean(filter.contrast));
    }
    this.filter = filter;
    this.invalidate();
  }

  /** Of the last frame. */
  histogram(): number[][] {
    return histogramOf(this.graphics, this.target);
  }

  frame(top?: Spatial): void {
    if (this.view) this.orbit.frame(boxToFrame(this.view, top), this.aspect);
    this.invalidate();
  }

  pick(x: number, y: number): Geometry | undefined {
    return this.view && !this.stereo ? pickGeometry(this.view, this.orbit.update(this.aspect), x, y) : undefined;
  }

  resize(width: number, height: number): void {
    const [across, down] = [width, height].map((side) => Math.max(1, Math.round(side * devicePixelRatio)));
    this.graphics.renderer.setSize(across, down, false);

    // At once, because resizing has emptied the canvas.
    this.draw();
  }

  invalidate(): void {
    this.pendingFrame ??= requestAnimationFrame(() => {
      this.pendingFrame = undefined;
      this.draw();
    });
  }

  dispose(): void {
    this.effects.show(undefined);
    this.show(undefined);
    cancelAnimationFrame(this.pendingFrame ?? 0);
    this.grid.dispose();
    this.backdrop.dispose();
    this.target.dispose();
  }

  private get aspect(): number {
    const { width, height } = this.graphics.renderer.domElement;
    return width / height;
  }

  private draw(): void {
    const { graphics } = this;
    const camera = this.orbit.update(this.aspect);
    const gridCell = this.grid.follow(this.orbit);
    this.view?.followPose();
    this.overlays?.followPose();
    graphics.lighting.update(camera, this.surroundings, this.view?.lights());
    this.backdrop.show(this.view);
    if (this.effects.advance()) this.invalidate();
    const { width, height } = graphics.renderer.domElement;
    this.target.setSize(this.stereo ? Math.ceil(width / 2) : width, height);
    const finish = { ...this.filter, withOutline: this.overlays?.hasOutline };
    if (this.stereo) drawEyes(graphics, this.scene, camera, this.target, this.stereo, finish);
    else graphics.draw(this.scene, camera, this.target, null, finish);

    const { memory, programs } = graphics.renderer.info;
    const resources = {
      models: graphics.models.size,
      buffers: memory.geometries,
      textures: memory.textures,
      programs: programs?.length ?? 0,
    };
    this.onFrame({
      frames: ++this.frames,
      gridCell,
      resources,
      distance: this.orbit.reach,
      particles: this.effects.particleCount,
    });
  }
}
