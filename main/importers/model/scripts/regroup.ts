import * as jme from '@main/formats/j3o/classes';
import { controlOf, controlsOf, savedSubtree, setField } from '@main/formats/j3o/graph';
import { create, isA, valuesOf, type EngineClass, type Savable } from '@main/formats/j3o/savable';

/** A file's spatials, and the joints and lights that belong to them. */
function membersOf(spatials: Savable[]): Savable[] {
  const belongings = spatials.flatMap(controlsOf).flatMap((control) => {
    if (isA(control, jme.LightControl)) return valuesOf(control, jme.LightControl).light ?? [];
    return isA(control, jme.SkinningControl)
      ? (valuesOf(valuesOf(control, jme.SkinningControl).armature, jme.Armature).jointList ?? [])
      : [];
  });
  return [...spatials, ...belongings];
}

function controlFor(root: Savable, type: EngineClass): Savable {
  const control = controlOf(root, type) ?? create(type, { spatial: root });
  if (!controlsOf(root).includes(control)) setField(root, 'controlsList', 'objectList', [control, ...controlsOf(root)]);
  return control;
}

/** Notes what a model holds before scripts change it. */
export function holdingsOf(roots: Savable[]): Set<Savable> {
  return new Set(roots.flatMap((root) => membersOf(savedSubtree(root))));
}

/**
 * The root's clips, morph control and lights refer to what is below it. For what scripts have moved to another file they
 * go along, and for what they have removed they go too, or it would stay in the file unseen.
 */
export function regroup(roots: Savable[], held: Set<Savable>): void {
  const homes = new Map(roots.flatMap((root) => membersOf(savedSubtree(root)).map((member) => [member, root])));
  for (const root of roots) {
    const sortOut = <Item>(
      items: Item[],
      subjectOf: (item: Item) => Savable | undefined,
      moveTo: (home: Savable, item: Item) => void,
    ): Item[] =>
      items.filter((item) => {
        const subject = subjectOf(item);
        const home = subject && held.has(subject) ? homes.get(subject) : root;
        if (home && home !== root) moveTo(home, item);
        return home === root;
      });
    const sortList = (
      list: Savable | undefined,
      field: string,
      listIn: (home: Savable) => Savable | undefined,
    ): void => {
      const itemsOf = (holder?: Savable): Savable[] => (holder?.values[field] as Savable[] | undefined) ?? [];
      const kept = sortOut(
        itemsOf(list),
        (item) => item,
        (home, item) => {
          const other = listIn(home);
          if (other) setField(other, field, 'objectList', [...itemsOf(other), item]);
        },
      );
      if (list?.values[field]) setField(list, field, 'objectList', kept);
    };

    for (const spatial of savedSubtree(root)) {
      const lightsOf = (holder: Savable): Savable | undefined => valuesOf(holder, jme.Spatial).lights;
      sortList(lightsOf(spatial), 'lights', lightsOf);
      sortList(controlOf(spatial, jme.MorphControl), 'targets', (home) => controlFor(home, jme.MorphControl));
      for (const [name, clip] of valuesOf(controlOf(spatial, jme.AnimComposer), jme.AnimComposer).animClipMap ?? []) {
        const kept = sortOut(
          valuesOf(clip, jme.AnimClip).tracks ?? [],
          (track) => valuesOf(track, jme.TransformTrack).target,
          (home, track) => {
            const composer = controlFor(home, jme.AnimComposer);
            const clips = new Map(valuesOf(composer, jme.AnimComposer).animClipMap);
            clips.set(
              name,
              create(jme.AnimClip, {
                name,
                tracks: [...(valuesOf(clips.get(name), jme.AnimClip).tracks ?? []), track],
              }),
            );
            setField(composer, 'animClipMap', 'stringMap', clips);
          },
        );
        setField(clip, 'tracks', 'objectArray', kept);
      }
    }
  }
}
