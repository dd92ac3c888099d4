import { Scene } from 'three';
import { boxDiagonal, boxFromPoints, isEmptyBox, type Box } from '@common/bounds/box';
import { axisOf } from '@common/math/transform';
import type { LightingPreset, Overlay } from '@common/preferences';
import type { Preview } from '@common/preview';
import { boxOfTree } from '@common/scene/extent';
import { subtree } from '@common/scene/tree';
import type { Geometry, Spatial } from '@common/scene/types';
import { createCanvasTarget, type Graphics } from './graphics';
import { Grid } from './grid';
import type { ModelView } from './modelView';
import { OrbitCamera } from './orbitCamera';
import { Overlays } from './overlays';
import { pickGeometry } from './picking';

export interface FrameFacts {
  /** How many frames have been drawn so far. */
  frames: number;
  gridCell: number;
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
  lighting: LightingPreset = 'studio';
  private overlays?: Overlays;
  private readonly scene = new Scene();
  private readonly grid = new Grid();
  private readonly target = createCanvasTarget();

  private pendingFrame?: number;
  private frames = 0;

  constructor(
    private readonly graphics: Graphics,
    private readonly onFrame: (facts: FrameFacts) => void,
  ) {
    this.scene.add(this.grid.mesh);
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

  frame(top?: Spatial): void {
    if (this.view) this.orbit.frame(boxToFrame(this.view, top), this.aspect);
    this.invalidate();
  }

  pick(x: number, y: number): Geometry | undefined {
    return this.view && pickGeometry(this.view, this.orbit.update(this.aspect), x, y);
  }

  resize(width: number, height: number): void {
    const [across, down] = [width, height].map((side) => Math.max(1, Math.round(side * devicePixelRatio)));
    this.graphics.renderer.setSize(across, down, false);
    this.target.setSize(across, down);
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
    this.show(undefined);
    cancelAnimationFrame(this.pendingFrame ?? 0);
    this.grid.dispose();
    this.target.dispose();
  }

  private get aspect(): number {
    return this.target.width / this.target.height;
  }

  private draw(): void {
    const { graphics } = this;
    const camera = this.orbit.update(this.aspect);
    const gridCell = this.grid.follow(this.orbit);
    this.view?.followPose();
    this.overlays?.followPose();
    graphics.lighting.update(this.lighting, camera, this.view?.lights() ?? []);
    graphics.draw(this.scene, camera, this.target, null, this.overlays?.hasOutline);

    const { memory, programs } = graphics.renderer.info;
    const resources = {
      models: graphics.models.size,
      buffers: memory.geometries,
      textures: memory.textures,
      programs: programs?.length ?? 0,
    };
    this.onFrame({ frames: ++this.frames, gridCell, resources });
  }
}
