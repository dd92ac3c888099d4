<script setup lang="ts">
import { computed } from 'vue';
import { MOST_PARTICLES, type Effect } from '@common/effects/schema';
import { isStock, MOST_STOCK_QUADS } from '@common/effects/stock';
import { BONE_PREFIX, labelOfId, ROOT_ID } from '@common/scene/ids';
import { useEdits } from '../edits/edits';
import { useCatalog } from '../project/catalog';
import FormField from '../ui/FormField.vue';
import FormSection from '../ui/FormSection.vue';
import MessageBox from '../ui/MessageBox.vue';
import TextInput from '../ui/TextInput.vue';
import EffectField from './EffectField.vue';

const VOLUMES = {
  point: 'A point',
  box: 'A box',
  sphere: 'A sphere',
  vertices: 'Its vertices',
  faces: 'Its faces',
  particles: 'Other particles',
};
const OVERFLOWS = { newest: 'Drop the newest', oldest: 'Drop the oldest' };
const GEOMETRIES = { points: 'Points', quads: 'Quads', meshes: 'Meshes', trails: 'Trails' };
const SPRITES = { glow: 'Glow', puff: 'Puff', plain: 'Plain' };

const props = defineProps<{ name: string; effect: Effect; objects: string[] }>();
const [edits, catalog] = [useEdits(), useCatalog()];

const labelled = (ids: string[]): Record<string, string> =>
  Object.fromEntries(ids.map((id) => [id, labelOfId(id) + (id.startsWith(BONE_PREFIX) ? ' (bone)' : '')]));
const meshes = computed(() => ({
  '': 'A chip',
  ...labelled(props.objects.filter((id) => id !== ROOT_ID && !id.startsWith(BONE_PREFIX))),
}));
const sources = computed(() => ({
  '': 'None',
  ...labelled(Object.keys(edits.current.effects ?? {}).filter((other) => other !== props.name)),
}));
const kind = computed(() => props.effect.geometry.kind);
const field = (at: string, label: string, hint?: string) => ({ effect: props.name, at, label, hint });
</script>

<template>
  <MessageBox
    v-if="!isStock(effect)"
    class="note"
    tone="info"
    text="The game runs this effect once it calls the Java helper ParticleEffect.startAll(model)."
  />

  <FormSection title="Emission" help="effects#particles">
    <EffectField v-bind="field('node', 'Attached to')" :choices="labelled(objects)" />
    <EffectField v-bind="field('position', 'Position', 'From the object or bone, along its axes.')" />
    <EffectField v-bind="field('volume.kind', 'Starts from')" :choices="VOLUMES" marks-helper />
    <EffectField v-if="effect.volume.kind === 'box'" v-bind="field('volume.size', 'Box size')" :min="0" />
    <EffectField
      v-if="effect.volume.kind === 'sphere'"
      v-bind="field('volume.radius', 'Radius')"
      :min="0"
      :range="[0, 1]"
    />
    <EffectField
      v-if="effect.volume.kind === 'particles'"
      v-bind="field('volume.source', 'Of the effect')"
      :choices="sources"
    />
    <EffectField v-bind="field('rate', 'Per second')" :min="0" :max="MOST_PARTICLES" :range="[0, 400]" />
    <EffectField
      v-bind="field('capacity', 'Capacity', `Over ${MOST_STOCK_QUADS} quads need the helper.`)"
      :min="1"
      :max="MOST_PARTICLES"
      :step="1"
      :range="[1, 1000]"
    />
    <EffectField v-bind="field('overflow', 'When full')" :choices="OVERFLOWS" marks-helper />
  </FormSection>

  <FormSection title="Motion" help="effects#particles">
    <EffectField v-bind="field('life', 'Life', 'In seconds: the shortest and the longest.')" :min="0.01" :max="3600" />
    <EffectField v-bind="field('velocity', 'Velocity', 'In metres a second, along the axes of the object or bone.')" />
    <EffectField v-bind="field('variation', 'Variation', '1 gives any direction.')" :min="0" :max="1" />
    <EffectField v-bind="field('gravity', 'Gravity', 'Along the axes of the world. Y is up.')" />
    <EffectField v-bind="field('seed', 'Seed', 'The engine’s own emitter takes none.')" :step="1" />
  </FormSection>

  <FormSection title="Appearance" help="effects#particles">
    <EffectField v-bind="field('geometry.kind', 'Drawn as')" :choices="GEOMETRIES" marks-helper />
    <EffectField v-bind="field('size', 'Size', 'In metres: at birth and at death.')" :min="0" />
    <template v-if="kind === 'meshes'">
      <EffectField v-bind="field('geometry.mesh', 'Mesh')" :choices="meshes" />
      <EffectField v-if="!effect.geometry.mesh" v-bind="field('startColor', 'Colour')" />
    </template>
    <template v-else>
      <EffectField v-bind="field('startColor', 'Start colour')" />
      <EffectField v-bind="field('endColor', 'End colour')" />
      <EffectField v-bind="field('geometry.isAdditive', 'Glows', 'Adds its light to what is behind it.')" />
      <EffectField v-if="kind === 'quads'" v-bind="field('geometry.isTurned', 'Random angle')" />
      <EffectField
        v-if="kind === 'trails'"
        v-bind="field('geometry.seconds', 'Trail seconds')"
        :min="0.01"
        :range="[0.01, 1]"
      />
      <EffectField v-if="!effect.geometry.image" v-bind="field('geometry.sprite', 'Sprite')" :choices="SPRITES" />
      <FormField label="Sprite sheet" hint="An image of the game’s, in place of the sprite.">
        <TextInput
          label="Sprite sheet"
          placeholder="None"
          :value="effect.geometry.image ?? ''"
          :suggestions="catalog.filesOfKind(['png', 'jpg', 'dds'])"
          @update="edits.set(['effects', name, 'geometry', 'image'], $event.trim() || undefined)"
        />
      </FormField>
      <template v-if="effect.geometry.image">
        <EffectField v-bind="field('geometry.columns', 'Columns')" :min="1" :max="64" :step="1" />
        <EffectField v-bind="field('geometry.rows', 'Rows')" :min="1" :max="64" :step="1" />
      </template>
    </template>
  </FormSection>
</template>

<style scoped>
.note {
  margin: 0 10px 10px;
}
</style>
