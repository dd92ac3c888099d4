import { cached } from '@common/collections';
import { decompose, matricesAgree, toMatrix } from '@common/math/transform';
import { createNode } from '@common/scene/tree';
import type { Geometry, Scene, SceneNode, Spatial } from '@common/scene/types';
import { InputError } from '@main/base/errors';
import type { ReadContext } from '../reader';
import { keepAsBones } from '../shared/bones';
import { ClassicMaterials, DEFAULT_MATERIAL, withUvSets } from '../shared/classicMaterial';
import type { ClassicMaterial } from '../shared/classicTypes';
import { checkCount, checkDepth, objectOf, type Part } from '../shared/objects';
import { at, attribute, childrenOf, descendantsOf, nameOf, type DaeDocument, type Element } from './document';
import { readGeometry, type DaeMesh } from './geometry';
import { boundUvSet, readMaterial } from './material';
import { addCamera, readLight } from './optics';
import { matrixOf } from './transform';

/** What a node became. */
export interface Placed {
  node: Element;
  spatial: Spatial;
  morphs: { element?: Element; values: number[]; geometries: Geometry[] }[];
}

export class HierarchyReader {
  readonly placed: Placed[] = [];
  private readonly meshes = new Map<Element, DaeMesh>();
  private readonly classics = new Map<Element, ClassicMaterial>();
  private readonly materials: ClassicMaterials;
  private readonly skinned: { instance: Element; bones: DaeMesh['bones']; geometries: Geometry[] }[] = [];

  constructor(
    private readonly document: DaeDocument,
    private readonly metres: number,
    private readonly context: ReadContext,
  ) {
    this.materials = new ClassicMaterials(context);
  }

  read(visualScene: Element): Scene {
    const root = createNode(
      this.context.name,
      this.childNodes(visualScene).map((node) => this.object(node, 1)),
    );
    const scene: Scene = { root, skins: [], clips: [] };
    for (const { instance, bones, geometries } of this.skinned) {
      const tops = childrenOf(instance, 'skeleton').flatMap((skeleton) => this.document.find(skeleton.text) ?? []);
      const skeleton = new Set(tops.flatMap((top) => [top, ...descendantsOf(top, 'node')]));
      const skin = {
        joints: bones.map(({ name }) => this.bone(name, skeleton)),
        inverseBinds: bones.map(({ inverseBind }) => inverseBind),
      };
      scene.skins.push(skin);
      for (const geometry of geometries) geometry.skin = skin;
    }
    const joints = this.placed.filter(({ node }) => attribute(node, 'type') === 'JOINT');
    keepAsBones(scene, new Set(joints.map(({ spatial }) => spatial)));
    return scene;
  }

  /** A skin names its bones by sid, within its skeleton. Exporters also use ids and names. */
  private bone(name: string, skeleton: Set<Element>): SceneNode {
    const matches = ['sid', 'id', 'name'].flatMap((key) =>
      this.placed.filter(({ node }) => attribute(node, key) === name),
    );
    const bone = (matches.find(({ node }) => skeleton.has(node)) ?? matches.at(0))?.spatial;
    if (bone?.kind !== 'node')
      throw new InputError(`A mesh is bound to the bone "${name}", which is not in the scene.`);
    return bone;
  }

  private childNodes(parent: Element): Element[] {
    return childrenOf(parent).flatMap((child) => {
      const target = child.name.startsWith('instance_') ? this.document.follow(child) : child;
      if (!target)
        this.context.warn(
          `"${nameOf(parent)}" refers to ${attribute(child, 'url') ?? 'something'}, which is not in the file.`,
        );
      return target?.name === 'node' ? target : [];
    });
  }

  private object(node: Element, depth: number): Spatial {
    checkDepth(depth);
    checkCount(this.placed.length);
    const { document, metres, context } = this;
    const shapes = childrenOf(node).flatMap((instance) => this.shapeOf(instance) ?? []);
    const children = this.childNodes(node);
    const [light, camera] = ['instance_light', 'instance_camera'].map((name) => document.follow(at(node, name)));
    const isAlone = !children.length && !light && !camera && attribute(node, 'type') !== 'JOINT';
    const { spatial, geometries } = objectOf(
      nameOf(node),
      shapes.flatMap(({ parts }) => parts),
      isAlone,
    );
    const matrix = matrixOf(node);
    spatial.transform = decompose(matrix);
    if (!matricesAgree(matrix, toMatrix(spatial.transform), 1e-3))
      context.warn(`"${spatial.name}" loses its shear. Apply its transform before exporting.`);

    const placed: Placed = { node, spatial, morphs: [] };
    this.placed.push(placed);
    for (const { instance, parts, bones, sliders } of shapes) {
      const own = geometries.splice(0, parts.length);
      if (bones.length) this.skinned.push({ instance, bones, geometries: own });
      if (sliders) placed.morphs.push({ ...sliders, geometries: own });
      for (const geometry of own) geometry.morphWeights = sliders?.values;
    }
    if (spatial.kind === 'node') {
      spatial.light = readLight(light, metres);
      addCamera(spatial, camera, metres, context.warn);
      for (const child of children) spatial.children.push(this.object(child, depth + 1));
    }
    return spatial;
  }

  private shapeOf(instance: Element): (Omit<DaeMesh, 'parts'> & { instance: Element; parts: Part[] }) | undefined {
    const { document, context } = this;
    const source = /^instance_(geometry|controller)$/.test(instance.name) && document.follow(instance);
    if (!source) return undefined;
    const shape = cached(this.meshes, source, () => readGeometry(document, source, context.warn));
    const bindings = descendantsOf(instance, 'instance_material');
    const parts = shape.parts.map(({ mesh, slot, uvSets }) => {
      const binding = bindings.find((each) => attribute(each, 'symbol') === slot);
      const bound = document.follow(binding) ?? document.find(slot);
      const classic = withUvSets(
        bound ? cached(this.classics, bound, () => readMaterial(document, bound, context)) : DEFAULT_MATERIAL,
        (uvName) => uvSets.indexOf(boundUvSet(binding, uvName)),
      );
      return { mesh, material: this.materials.for(classic, mesh), materialName: classic.name };
    });
    return { ...shape, instance, parts };
  }
}
