<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue';

/** `center` is the point of the picture, in shares of it, that is in the middle of the pane. */
const props = defineProps<{ picture: ImageData; caption: string; zoom: number; center: [number, number] }>();
const canvas = useTemplateRef('canvas');

watchPostEffect(() => {
  if (!canvas.value) return;
  Object.assign(canvas.value, { width: props.picture.width, height: props.picture.height });
  canvas.value.getContext('2d')?.putImageData(props.picture, 0, 0);
});
</script>

<template>
  <figure class="column grow">
    <div class="grow checkered frame">
      <canvas
        ref="canvas"
        role="img"
        :aria-label="caption"
        :style="{
          transform: `scale(${zoom}) translate(${(0.5 - center[0]) * 100}%, ${(0.5 - center[1]) * 100}%)`,
          imageRendering: zoom * 400 > picture.width ? 'pixelated' : 'auto',
        }"
      />
    </div>
    <figcaption class="clipped">{{ caption }}</figcaption>
  </figure>
</template>

<style scoped>
figure {
  margin: 0;
}

.frame {
  position: relative;
  overflow: hidden;
}

canvas {
  position: absolute;
  width: 100%;
  height: 100%;
  object-fit: contain;
}

figcaption {
  padding: 5px 8px;
  text-align: center;
}
</style>
