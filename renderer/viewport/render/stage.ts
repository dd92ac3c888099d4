import { Scene } from 'three';
import { boxFromPoints, type Box } from '@common/bounds/box';
import { axisOf } from '@common/math/transform';
import type { Overlay } from '@common/preferences';
import type { Preview } from '@common/preview';
import { extentOf } from '@common/scene/extent';
import { geometriesOf, subtree } from '@common/scene/tree';
import type { Geometry, Spatial } from '@common/scene/types';
import type { Stereo } from '@common/stereo';
import { EffectsView } from '../effects/effectsView';
import { Backdrop } from './backdrop';
import { drawEyes } from './eyes';
import { frameOf, viewThrough, type CameraNode } from './fileCamera';
import { createCanvasTarget, type Finish, type Graphics } from './graphics';
import { histogramOf } from './histogram';
import { Grid } from './grid';
import { NO_LIGHTS, sunAmong } from './lighting';
import type { ModelView } from './modelView';
import { OrbitCamera, type ViewCamera } from './orbitCamera';
import { Overlays } from './overlays';
import { pickGeometry } from './picking';
import { SunShadows } from './sunShadows';

export interface FrameFacts {
  /** How many frames have been drawn so far. */
  frames: number;
  gridCell: number;
  /** How far the camera is from what it looks at. */
  distance: number;
  /** The shares of the width and height that are in the picture of the camera that is looked through. */
  cameraFrame?: [number, number];
  /** Shadows are wanted, but no sun shines. */
  lacksSun: boolean;
  particles: number;
  /** What is alive on the graphics card. */
  resources: { models: number; buffers: number; textures: number; programs: number };
}

/** Where their meshes are or, for bones and empties, where they stand. Hidden meshes count only if there are no others. */
export function boxToFrame(view: ModelView, tops: Spatial[] = [view.scene.root]): Box {
  const all = tops.flatMap(geometriesOf);
  const shown = all.filter((geometry) => view.shows(geometry));
  const bare = tops.filter((top) => !geometriesOf(top).length).flatMap((top) => subtree(top));
  const box = boxFromPoints(bare.flatMap((spatial) => axisOf(view.pose.world(spatial), 3)));
  for (const geometry of shown.length ? shown : all) extentOf(geometry)(box, view.pose);
  return box;
}

/** The viewport's picture. Nothing is drawn until something calls `invalidate`. */
export class Stage {
  readonly orbit = new OrbitCamera();
  view?: ModelView;
  /** The model's own camera that is looked through, in place of the orbit. */
  through?: CameraNode;
  surroundings = NO_LIGHTS;
  readonly effects: EffectsView;
  stereo?: Stereo;
  private filter: Pick<Finish, 'contrast' | 'split'> = {};
  private overlays?: Overlays;
  private wantsShadows = false;
  private shadows?: SunShadows;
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
    this.shadows?.dispose();
    this.shadows = this.through = undefined;
    this.view?.dispose();
    this.view = preview && this.graphics.createView(preview);
    if (this.view) {
      this.orbit.sceneBox = boxToFrame(this.view);
      this.scene.add(this.view.group);
    }
    this.overlays = this.view && new Overlays(this.view, this.orbit.sceneSize);

    this.invalidate();
  }

  chooseOverlays(shown: Overlay[], selection: Spatial[]): void {
    this.wantsShadows = shown.includes('shadows');
    this.grid.mesh.visible = shown.includes('grid');
    this.overlays?.choose(shown, selection);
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

  frame(tops?: Spatial[]): void {
    if (this.view) this.orbit.frame(boxToFrame(this.view, tops), this.aspect);
    this.invalidate();
  }

  pick(x: number, y: number): Geometry | undefined {
    return this.view && !this.stereo ? pickGeometry(this.view, this.camera(), x, y)?.geometry : undefined;
  }

  /** Lets the orbit carry on from the camera that is looked through. */
  leaveCamera(): void {
    if (this.through) this.orbit.takeOver(this.camera(), this.depthAhead());
    this.through = undefined;
  }

  circleWhatIsAhead(): void {
    this.orbit.circleAhead(this.depthAhead());
    this.invalidate();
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

  private camera(): ViewCamera {
    const { through, view, aspect } = this;
    return through && view ? viewThrough(through, view.pose.world(through), aspect) : this.orbit.update(aspect);
  }

  private depthAhead(): number | undefined {
    return this.view && pickGeometry(this.view, this.camera(), 0, 0)?.distance;
  }

  private castShadows(camera: ViewCamera): void {
    const { view } = this;
    const sun = this.wantsShadows && view && sunAmong(view.lights(), this.surroundings);
    if (sun) return (this.shadows ??= new SunShadows(view, this.graphics.renderer)).cast(camera, sun);
    this.shadows?.dispose();
    this.shadows = undefined;
  }

  private draw(): void {
    const { graphics } = this;
    const camera = this.camera();
    const gridCell = this.grid.follow(this.orbit);
    this.view?.followPose();
    this.overlays?.followPose();
    graphics.lighting.update(camera, this.surroundings, this.view?.lights());
    this.castShadows(camera);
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
      cameraFrame: this.through && !this.stereo ? frameOf(this.through.camera, this.aspect) : undefined,
      lacksSun: this.wantsShadows && !this.shadows,
      particles: this.effects.particleCount,
    });
  }
}
