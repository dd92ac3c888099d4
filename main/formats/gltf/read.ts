import { Logger, WebIO, type Document, type JSONDocument } from '@gltf-transform/core';
import { parentScalesIn } from '@common/animation/tolerance';
import { jointsOf, subtree } from '@common/scene/tree';
import type { Scene } from '@common/scene/types';
import { quotedNames } from '@common/text';
import { identityMatrix } from '@common/math/transform';
import type { ReadContext } from '../reader';
import { readClip } from './animation';
import { detachAnimations, type Animations } from './animationData';
import { sceneNotes, fileWarnings } from './blenderNotes';
import { openGltf } from './container';
import { isSupported, prepareExtensions } from './extensions';
import { markFloatsInExtras, toUserData } from './extras';
import { HierarchyReader, type FileContext } from './hierarchy';
import { limitEndlessCameras, unitIntensity } from './optics';
import { PartLibrary } from './parts';
import { detachImages, loadBuffers } from './resources';
import { splitShearedMatrices } from './shearedMatrices';
import { warnOfStrayColors } from './strayColors';
import { checkStructure } from './structure';
import { checkValueTypes } from './valueTypes';

async function openDocument(
  context: ReadContext,
): Promise<FileContext & { sceneRoots: number[][]; animations: Animations }> {
  const file = openGltf(context.bytes);
  const { json } = file;
  checkValueTypes(json, (name) => isSupported(name) && !name.startsWith('KHR_xmp'), context.warn);
  checkStructure(json);
  fileWarnings(json.asset).forEach((warning) => context.warn(warning));
  markFloatsInExtras(file);
  splitShearedMatrices(json);
  limitEndlessCameras(json);
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  await prepareExtensions(io, json, context.warn);
  const resources = loadBuffers(file, context);
  const imageLoaders = detachImages(json, resources, context);
  const animationsIn = detachAnimations(json, resources);
  const document = await io.readJSON({ json, resources } as JSONDocument);
  warnOfStrayColors(document, json.asset.generator, context.warn);
  return {
    document,
    library: new PartLibrary(document, imageLoaders, context.warn),
    lightUnit: unitIntensity(document, json.asset.generator),
    warn: context.warn,
    animations: animationsIn(document),
    sceneRoots: (json.scenes ?? []).map((scene) => scene.nodes ?? []),
  };
}

/** Some exporters leave the skin out of a file that only has clips. Its nodes are meant as bones all the same. */
function treatNodesAsBones(scene: Scene): void {
  const nodes = subtree(scene.root).slice(1);
  const joints = nodes.filter((node) => node.kind === 'node').filter((node) => !node.light && !node.camera);
  if (joints.length && joints.length === nodes.length && scene.clips.length && !jointsOf(scene).size) {
    scene.skins.push({ joints, inverseBinds: joints.map(identityMatrix) });
  }
}

function listScenes(document: Document, sceneRoots: number[][], modelName: string) {
  const top = document.getRoot();
  const nodes = top.listNodes();
  const scenes = top.listScenes().map((scene, index) => ({
    name: scene.getName() || `scene_${index}`,
    extras: scene.getExtras(),
    tops: sceneRoots[index].map((node) => nodes[node]),
    isDefault: scene === top.getDefaultScene(),
  }));
  const everything = { extras: {}, tops: nodes.filter((node) => !node.getParentNode()) };
  const main = scenes.find((scene) => scene.isDefault) ?? scenes.at(0);
  const others = scenes.filter((scene) => scene !== main && scene.tops.length);
  return [{ ...(main ?? everything), name: modelName }, ...others];
}

export async function readGltf(context: ReadContext): Promise<Scene[]> {
  const file = await openDocument(context);
  const top = file.document.getRoot();
  const unplaced = new Set(top.listNodes().filter((node) => node.getMesh()));
  const data = { ...file.animations, nodes: top.listNodes() };
  const scenes = listScenes(file.document, file.sceneRoots, context.name).map(({ name, tops, extras }, index) => {
    const hierarchy = new HierarchyReader(file).read(name, tops);
    for (const node of hierarchy.objects.keys()) unplaced.delete(node);
    const { extras: properties, ...notes } = sceneNotes(extras, (image) =>
      file.library.imageOf(top.listTextures()[image]),
    );
    hierarchy.root.userData = toUserData(properties);
    const parentScaleOf = parentScalesIn(hierarchy.root);
    const clips = data.list
      .map((animation, i) => readClip(animation, animation.name || `anim_${i}`, data, hierarchy, parentScaleOf))
      .filter(({ movesScene }) => movesScene || index === 0)
      .map(({ clip }) => clip);
    const scene = { root: hierarchy.root, skins: hierarchy.skins, clips, ...notes };
    treatNodesAsBones(scene);
    return scene;
  });
  if (unplaced.size) {
    const names = quotedNames([...unplaced].map((node) => ({ name: node.getName() || 'unnamed' })));
    context.warn(`No scene of the file holds the object ${names}, so it is left out.`);
  }
  return scenes;
}
