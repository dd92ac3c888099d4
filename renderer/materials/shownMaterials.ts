import { defineStore } from 'pinia';
import { computed } from 'vue';
import { applyMaterialEdit } from '@common/edits/materialEdit';
import { own, sameJson } from '@common/edits/patch';
import type { AllEdits, MaterialEdit } from '@common/edits/schema';
import { isTexture, withTextures, type Material } from '@common/scene/material';
import type { Geometry } from '@common/scene/types';
import { useOpenModel } from '../assets/openModel';
import { useEdits } from '../edits/edits';

/** Only a reimport converts an image that an edit names, so its slot shows what was written for it last. */
function withWrittenImages(material: Material, written: Material): Material {
  return withTextures(material, (texture, slot) => {
    const last = own(written.parameters, slot);
    return typeof texture.source !== 'string' && isTexture(last) ? { ...texture, source: last.source } : texture;
  });
}

/** What the viewport draws: the written `.j3m`, unless an edit is ahead of it. */
export const useShownMaterials = defineStore('shownMaterials', () => {
  const [model, edits] = [useOpenModel(), useEdits()];

  const layersOf = ({ materials, sharedMaterials, looks }: AllEdits, name: string): (MaterialEdit | undefined)[] => [
    own(materials, name) ?? own(sharedMaterials, name),
    own(own(looks, model.chosenLook ?? '')?.materials, name),
  ];

  const byName = computed(() => {
    const { preview } = model;
    // The game's version is shown as it is, while the edits go by the names of a coming one.
    const takesEdits = edits.isLoaded && preview === model.newest;
    const slots = new Map(Object.values(model.slots).map(({ name, path }) => [name, path]));
    return new Map(
      [...slots].flatMap(([name, path]): [string, [Material, Material]][] => {
        const source = own(preview?.details.materials, name);
        if (!preview || !source) return [];
        const layers = layersOf(edits.current, name);
        const written = own(preview.materials, path) ?? source;
        const isAhead = takesEdits && !sameJson(layers, layersOf(preview.details.edits, name));
        if (!isAhead || layers[1]?.replaceWith) return [[name, [source, written]]];
        const base = layers[0]?.replaceWith ? written : applyMaterialEdit(source, layers[0]);
        return [[name, [source, withWrittenImages(applyMaterialEdit(base, layers[1]), written)]]];
      }),
    );
  });

  /** The material that stands for the geometry's slot, and what to draw for it now. */
  function of(geometry: Geometry): [slot: Material, shown: Material] {
    return byName.value.get(own(model.slots, geometry.name)?.name ?? '') ?? [geometry.material, geometry.material];
  }

  return { of, named: (name: string): Material | undefined => byName.value.get(name)?.[1] };
});
