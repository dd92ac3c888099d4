<script setup lang="ts">
import { computed } from 'vue';
import { useShortcuts } from '../input/shortcuts';
import { useViewpoint } from './viewpoint';

const USUAL_SHAPES = ['1:1', '4:3', '3:2', '16:10', '16:9', '21:9', '9:16', '3:4'];

/** Draws the frame of the camera that is looked through, and says how to fly during a flight. */
defineProps<{ cameraFrame?: [number, number]; flightSpeed?: number }>();
const [shortcuts, viewpoint] = [useShortcuts(), useViewpoint()];

const caption = computed(() => {
  if (!viewpoint.through) return undefined;
  const { name, camera } = viewpoint.through;
  const aspect = camera.halfWidth / camera.halfHeight;
  const fits = ([width, height]: number[]): boolean => Math.abs(width / height - aspect) < 0.005;
  return `${name}, ${USUAL_SHAPES.find((shape) => fits(shape.split(':').map(Number))) ?? `${aspect.toFixed(2)}:1`}`;
});
const keys = computed(() =>
  (['flyForward', 'flyLeft', 'flyBack', 'flyRight', 'flyDown', 'flyUp'] as const).map(shortcuts.keysOf).join(' '),
);
</script>

<template>
  <div class="overlay">
    <div
      v-if="cameraFrame && caption"
      class="frame"
      :style="{ width: `${100 * cameraFrame[0]}%`, height: `${100 * cameraFrame[1]}%` }"
    >
      <span class="chip clipped" role="status" aria-label="Camera">{{ caption }}</span>
    </div>
    <p v-if="flightSpeed !== undefined" class="chip flight" role="status" aria-label="Flight">
      Flying at {{ Number(flightSpeed.toPrecision(2)) }} m/s
      <span class="muted">{{ keys }} move · Shift hurries · Esc ends</span>
    </p>
  </div>
</template>

<style scoped>
.overlay {
  position: absolute;
  inset: 0;
  display: grid;
  place-items: center;
  overflow: hidden;
  pointer-events: none;
}

.frame {
  position: relative;
  outline: 1px solid #fff6;
  box-shadow: 0 0 0 100vmax #0009;
}

.chip {
  position: absolute;
  padding: 1px 6px;
  border-radius: 3px;
  background: color-mix(in srgb, var(--panel) 85%, transparent);
  font-size: 11px;
  white-space: nowrap;
}

.frame .chip {
  top: 4px;
  right: 4px;
  max-width: calc(100% - 8px);
}

.flight {
  bottom: 28px;
}

.flight span {
  margin-left: 8px;
}
</style>
