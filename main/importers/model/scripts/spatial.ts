import { boxCenter, boxExtents, emptyBox, includeTransformedBox, isEmptyBox } from '@common/bounds/box';
import { combineLikeEngine, toMatrix, type Quat, type Transform, type Vec3 } from '@common/math/transform';
import * as jme from '@main/formats/j3o/classes';
import { isSky } from '@main/formats/j3o/environment';
import { isGeometry, setField, simpleNameOf } from '@main/formats/j3o/graph';
import { loadTransform, saveTransform } from '@main/formats/j3o/math';
import { boundOf } from '@main/formats/j3o/mesh';
import { valuesOf, type Savable } from '@main/formats/j3o/savable';
import { fitsInUserData, loadUserData, saveUserData } from '@main/formats/j3o/userData';
import type { ModelGraph } from './graph';
import { ScriptMaterial } from './material';
import { numbersIn, Quaternion, Vector3f } from './math';
import { fromScript, toScript } from './userValues';

const HINTS = {
  queue: ['Inherit', 'Opaque', 'Transparent', 'Sky', 'Translucent', 'Gui'],
  shadow_mode: ['Inherit', 'Off', 'Cast', 'Receive', 'CastAndReceive'],
  cull_mode: ['Inherit', 'Dynamic', 'Always', 'Never'],
};
const wrappers = new WeakMap<Savable, Spatial>();

/** `resources/scripts/jme-studio.d.ts` describes these classes to scripts. */
export class Spatial {
  constructor(
    protected readonly saved: Savable,
    protected readonly graph: ModelGraph,
  ) {}

  static of(saved: Savable, graph: ModelGraph): Spatial {
    if (!wrappers.has(saved)) wrappers.set(saved, new (isGeometry(saved) ? Geometry : Node)(saved, graph));
    return wrappers.get(saved) as Spatial;
  }

  static savedOf(spatial: unknown): Savable {
    if (!(spatial instanceof Spatial)) throw new TypeError(`Expected a spatial, but got ${String(spatial)}.`);
    return spatial.saved;
  }

  get name(): string {
    return valuesOf(this.saved, jme.Spatial).name ?? '';
  }

  get parent(): Spatial | null {
    const parent = this.graph.parents.get(this.saved);
    return parent ? Spatial.of(parent, this.graph) : null;
  }

  getName = (): string => this.name;
  setName = (name: unknown): void => setField(this.saved, 'name', 'string', String(name));
  getParent = (): Spatial | null => this.parent;
  toString = (): string => `${this.name} (${simpleNameOf(this.saved)})`;

  getLocalTranslation = (): Vector3f => new Vector3f(...this.local.translation);
  getLocalScale = (): Vector3f => new Vector3f(...this.local.scale);
  getLocalRotation = (): Quaternion => new Quaternion(...this.local.rotation);
  getWorldTranslation = (): Vector3f => new Vector3f(...this.world.translation);
  setLocalTranslation = (...to: unknown[]): void => this.change({ translation: numbersIn(to, 3) as Vec3 });
  setLocalRotation = (...to: unknown[]): void => this.change({ rotation: numbersIn(to, 4) as Quat });
  setLocalScale = (...to: unknown[]): void => this.change({ scale: scaleIn(to) });
  move = (...by: unknown[]): void =>
    this.setLocalTranslation(numbersIn(by, 3).map((step, i) => this.local.translation[i] + step));
  scale = (...by: unknown[]): void => this.setLocalScale(scaleIn(by).map((factor, i) => this.local.scale[i] * factor));
  rotate = (...by: unknown[]): void =>
    this.setLocalRotation(
      this.getLocalRotation().mult(
        by[0] instanceof Quaternion ? by[0] : new Quaternion().fromAngles(...(numbersIn(by, 3) as Vec3)),
      ),
    );

  setQueueBucket = (bucket: string): void => this.setHint('queue', bucket);
  setShadowMode = (mode: string): void => this.setHint('shadow_mode', mode);
  setCullHint = (hint: string): void => this.setHint('cull_mode', hint);

  getUserDataKeys = (): string[] => [...(valuesOf(this.saved, jme.Spatial).user_data?.keys() ?? [])];

  getUserData(key: string): unknown {
    const item = valuesOf(this.saved, jme.Spatial).user_data?.get(key);
    return item ? toScript(loadUserData(new Map([['item', item]])).item) : null;
  }

  setUserData(key: string, value: unknown): void {
    const all = new Map(valuesOf(this.saved, jme.Spatial).user_data);
    const item = value === null || value === undefined ? undefined : fromScript(value);
    if (item && !fitsInUserData(item))
      throw new RangeError(`"${key}" has more items than the 127 that the engine saves.`);
    const saved = item && saveUserData({ item }, new Map())?.get('item');
    if (saved) all.set(String(key), saved);
    else all.delete(key);
    setField(this.saved, 'user_data', 'stringMap', all.size ? all : undefined);
  }

  /** Gives null if it holds no mesh. A sky does not count. */
  getWorldBound() {
    const box = emptyBox();
    for (const saved of this.graph.subtree(this.saved).filter((each) => isGeometry(each) && !isSky(each)))
      includeTransformedBox(
        box,
        boundOf(valuesOf(saved, jme.Geometry).mesh),
        toMatrix(Spatial.of(saved, this.graph).world),
      );
    const [xExtent, yExtent, zExtent] = boxExtents(box);
    const [center, min, max] = [boxCenter(box), box.min, box.max].map((point) => new Vector3f(...point));
    return isEmptyBox(box) ? null : { center, min, max, xExtent, yExtent, zExtent };
  }

  removeFromParent(): boolean {
    const parent = this.graph.parents.get(this.saved);
    if (!parent) return false;
    this.graph.parents.delete(this.saved);
    if (this.graph.linked.get(parent)?.root === this.saved) return Spatial.of(parent, this.graph).removeFromParent();
    setField(
      parent,
      'children',
      'objectList',
      valuesOf(parent, jme.Node).children?.filter((child) => child !== this.saved),
    );
    return true;
  }

  depthFirstTraversal(visit: (spatial: Spatial) => void): void {
    for (const saved of this.graph.subtree(this.saved)) visit(Spatial.of(saved, this.graph));
  }

  private get local(): Transform {
    return loadTransform(valuesOf(this.saved, jme.Spatial).transform);
  }

  private get world(): Transform {
    return this.parent ? combineLikeEngine(this.parent.world, this.local) : this.local;
  }

  private change(part: Partial<Transform>): void {
    setField(this.saved, 'transform', 'object', saveTransform({ ...this.local, ...part }));
  }

  private setHint(field: keyof typeof HINTS, value: string): void {
    if (!HINTS[field].includes(value))
      throw new TypeError(`Expected one of ${HINTS[field].join(', ')}, but got "${value}".`);
    setField(this.saved, field, 'string', value);
  }
}

function scaleIn(given: unknown[]): Vec3 {
  return numbersIn(
    given.length === 1 && typeof given[0] === 'number' ? [given[0], given[0], given[0]] : given,
    3,
  ) as Vec3;
}

export class Node extends Spatial {
  getChildren = (): Spatial[] => this.graph.childrenOf(this.saved).map((child) => Spatial.of(child, this.graph));
  getQuantity = (): number => this.getChildren().length;
  detachChild = (child: Spatial): boolean => child.parent === this && child.removeFromParent();

  getChild(which: string | number): Spatial | null {
    if (typeof which === 'number') return this.getChildren().at(which) ?? null;
    const below = this.graph
      .subtree(this.saved)
      .slice(1)
      .map((saved) => Spatial.of(saved, this.graph));
    return below.find(({ name }) => name === which) ?? null;
  }

  attachChild(child: Spatial): void {
    const saved = Spatial.savedOf(child);
    if (this.graph.subtree(saved).includes(this.saved)) throw new Error(`"${child.name}" cannot become its own child.`);
    child.removeFromParent();
    setField(this.saved, 'children', 'objectList', [...(valuesOf(this.saved, jme.Node).children ?? []), saved]);
    this.graph.parents.set(saved, this.saved);
  }
}

export class Geometry extends Spatial {
  get material(): ScriptMaterial {
    return ScriptMaterial.of(this.graph.materialOf(this.saved));
  }

  getMaterial = (): ScriptMaterial => this.material;
  setMaterial = (material: unknown): void => void this.graph.materials.set(this.saved, ScriptMaterial.dataOf(material));
  getVertexCount = (): number => valuesOf(valuesOf(this.saved, jme.Geometry).mesh, jme.Mesh).vertCount ?? 0;
  getTriangleCount = (): number => valuesOf(valuesOf(this.saved, jme.Geometry).mesh, jme.Mesh).elementCount ?? 0;
}
