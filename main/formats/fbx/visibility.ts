import type { FbxDocument, FbxObject } from './document';

/** The models that the authoring tool does not show. */
export function hiddenModels({ root, objects, isFromBlender }: FbxDocument): Set<FbxObject> {
  const layers = objects.filter((object) => object.subtype === 'DisplayLayer' && object.number('Show') === 0);
  const inHiddenLayer = new Set(layers.flatMap((layer) => layer.connected('Model')));
  const hidden = new Set<FbxObject>();
  // A set visits what is added to it meanwhile, and visits nothing twice in a file that goes in a circle.
  const reached = new Set([root]);
  for (const parent of reached) {
    for (const model of parent.connected('Model')) {
      reached.add(model);
      // Maya hides all levels but the one that its camera happened to see.
      const isOff = parent.subtype !== 'LodGroup' && model.number('Visibility') === 0;
      // Blender claims that visibility is inherited, but shows the children of a hidden object.
      const inherits = !isFromBlender && model.number('Visibility Inheritance') !== 0;
      if (isOff || inHiddenLayer.has(model) || (inherits && hidden.has(parent))) hidden.add(model);
    }
  }
  for (const model of reached) if (model.subtype === 'Mesh' && model.number('Show') === 0) hidden.add(model);
  return hidden;
}
