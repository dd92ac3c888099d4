<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { sumOf } from '@common/collections';
import { isStockDefinition, nearestStockDefinition } from '@common/materials/shading';
import { levelCount } from '@common/scene/levels';
import { imageBytesOf, NO_STATISTICS, statisticsOf, textureSourcesOf } from '@common/scene/statistics';
import { drawnGeometriesOf } from '@common/scene/tree';
import { baseName, byteSize, counted, listed } from '@common/text';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import VersionSwitch from '../changes/VersionSwitch.vue';
import { useContrast } from '../contrast/contrast';
import { useShownMaterials } from '../materials/shownMaterials';
import { useStereo } from '../stereo/stereo';
import TextureView from '../textures/TextureView.vue';
import MessageBox from '../ui/MessageBox.vue';
import { useCameraInput } from './cameraInput';
import NavigationOverlay from './NavigationOverlay.vue';
import { useStage } from './useStage';
import ViewportMessage from './ViewportMessage.vue';
import ViewportToolbar from './ViewportToolbar.vue';

const list = useAssetList();
const model = useOpenModel();
const [shownMaterials, contrast, stereo] = [useShownMaterials(), useContrast(), useStereo()];
const canvas = useTemplateRef('canvas');
const { stage, facts, failure } = useStage(canvas);
const { listeners, flightSpeed } = useCameraInput(stage, canvas);

const geometries = computed(() => (model.preview ? drawnGeometriesOf(model.preview.scene.root) : []));
const materials = computed(() => [...new Set(geometries.value.map((geometry) => shownMaterials.of(geometry)[1]))]);
const statistics = computed(() => {
  if (!model.preview) return NO_STATISTICS;
  const { scene, images } = model.preview;
  const used = textureSourcesOf(materials.value).flatMap((path) => (typeof path === 'string' && images[path]) || []);
  return statisticsOf(scene, sumOf(used, imageBytesOf), model.level);
});
const lastLevel = computed(() => geometries.value.reduce((most, { mesh }) => Math.max(most, levelCount(mesh) - 1), 0));
const compared = computed(() =>
  model.preview?.details.textures.find(({ image, role }) => `${role}:${image}` === model.comparedImage),
);

const caveat = computed(() => {
  if (list.active?.status === 'failed')
    return 'The last reimport failed. This is the last good version, which the game still has.';
  const custom = materials.value.filter(({ definition }) => !isStockDefinition(definition));
  const standIns = listed(custom.map((material) => baseName(nearestStockDefinition(material))));
  return custom.length
    ? `${listed(custom.map(({ definition }) => baseName(definition)))} is a custom shader, previewed as ${standIns}.`
    : undefined;
});
</script>

<template>
  <section class="panel viewport" aria-label="Viewport">
    <ViewportToolbar :inert="compared ? true : undefined" />
    <div class="stage grow" :inert="compared ? true : undefined">
      <canvas
        ref="canvas"
        tabindex="0"
        role="img"
        aria-label="Preview"
        :class="{ hidden: !model.preview }"
        :data-frames="facts?.frames"
        :data-resources="JSON.stringify(facts?.resources)"
        @contextmenu.prevent
        v-on="listeners"
      />
      <ViewportMessage v-if="!model.preview || failure" class="cover" :graphics-failure="failure" />
      <template v-else>
        <NavigationOverlay :camera-frame="facts?.cameraFrame" :flight-speed="flightSpeed" />
        <VersionSwitch />
        <div v-if="caveat" class="caveat">
          <MessageBox :tone="list.active?.status === 'failed' ? 'bad' : 'info'" :text="caveat" />
        </div>
        <div
          v-if="contrast.isShown && contrast.split && !stereo.isShown"
          class="split"
          :style="{ left: `${100 * contrast.split}%` }"
        >
          <span>Before</span><span>After</span>
        </div>
        <label v-if="lastLevel" class="row level muted">
          LOD {{ Math.min(model.level, lastLevel) }}
          <input
            v-model.number="model.level"
            type="range"
            aria-label="Level of detail"
            min="0"
            :max="lastLevel"
            :style="{ '--filled': `${(100 * model.level) / lastLevel}%` }"
          />
        </label>
        <p class="row counts muted" aria-label="Statistics">
          <span>{{ counted(statistics.triangles, 'triangle') }}</span>
          <span>{{ counted(statistics.draws, 'draw call') }}</span>
          <span class="last">{{ byteSize(statistics.textureBytes) }} of textures</span>
          <span v-if="facts?.lacksSun">No sun to cast shadows</span>
          <span v-if="facts && stereo.isShown">Seen from {{ Number(facts.distance.toPrecision(2)) }} m</span>
          <span v-if="facts">Grid {{ Number(facts.gridCell.toPrecision(1)) }} m</span>
        </p>
      </template>
    </div>
    <TextureView
      v-if="compared && list.active"
      :key="model.comparedImage"
      class="cover"
      :source="list.active.source"
      :texture="compared"
      @close="model.comparedImage = undefined"
    />
  </section>
</template>

<style scoped>
.level {
  position: absolute;
  right: 6px;
  bottom: 28px;
  font-size: 11px;
  white-space: nowrap;
}

.split {
  position: absolute;
  inset-block: 0;
  display: grid;
  grid-template-columns: 1fr 1fr;
  align-items: start;
  gap: 10px;
  padding-top: 6px;
  background: linear-gradient(var(--text), var(--text)) center / 1px 100% no-repeat;
  font-size: 11px;
  text-align: center;
  translate: -50%;
  pointer-events: none;
}

.level input {
  width: 110px;
}

.viewport,
.stage {
  position: relative;
}

.stage {
  background: linear-gradient(var(--stage-top), var(--stage-bottom));
}

canvas,
.cover {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}

.hidden {
  visibility: hidden;
}

.caveat {
  position: absolute;
  top: 8px;
  left: 8px;
  max-width: calc(100% - 16px);
  border-radius: 5px;
  background: var(--panel);
  animation: appear 0.2s 0.4s backwards;
}

.counts {
  position: absolute;
  inset: auto 6px 6px;
  gap: 3px;
  font-size: 11px;
  white-space: nowrap;
  pointer-events: none;
}

/* A model of any colour may be behind them. */
.counts span,
.split span,
.level {
  padding: 1px 6px;
  border-radius: 3px;
  background: color-mix(in srgb, var(--panel) 85%, transparent);
}

.counts .last {
  margin-right: auto;
}

@keyframes appear {
  from {
    opacity: 0;
  }
}
</style>
