<script setup lang="ts">
import { SplitterGroup, SplitterPanel } from 'reka-ui';
import AnimationPanel from '../animation/AnimationPanel.vue';
import AssetPanel from '../assets/AssetPanel.vue';
import { useInspector } from '../inspector/inspector';
import InspectorPanel from '../inspector/InspectorPanel.vue';
import { mirrorToGame } from '../materials/mirrorToGame';
import OutlinerPanel from '../outliner/OutlinerPanel.vue';
import { useProblems } from '../problems/problems';
import ProblemsPanel from '../problems/ProblemsPanel.vue';
import SplitHandle from '../ui/SplitHandle.vue';
import ViewportPanel from '../viewport/ViewportPanel.vue';
import ProjectMessages from './ProjectMessages.vue';
import TopBar from './TopBar.vue';

const [inspector, problems] = [useInspector(), useProblems()];
mirrorToGame();
</script>

<template>
  <TopBar />
  <ProjectMessages />
  <SplitterGroup as="main" class="panels" direction="horizontal" auto-save-id="columns" :keyboard-resize-by="2">
    <SplitterPanel :default-size="19" :min-size="13"><AssetPanel /></SplitterPanel>
    <SplitHandle label="Width of the assets" />
    <SplitterPanel :default-size="55" :min-size="35">
      <SplitterGroup direction="vertical" auto-save-id="middle" :keyboard-resize-by="2">
        <SplitterPanel id="viewport" :order="1" :min-size="25"><ViewportPanel /></SplitterPanel>
        <template v-if="problems.isShown || inspector.applies.isAnimated">
          <SplitHandle label="Height of the viewport" />
          <SplitterPanel id="below" :order="2" :default-size="30" :min-size="10">
            <ProblemsPanel v-if="problems.isShown" />
            <AnimationPanel v-else />
          </SplitterPanel>
        </template>
      </SplitterGroup>
    </SplitterPanel>
    <SplitHandle label="Width of the inspector" />
    <SplitterPanel :default-size="26" :min-size="20">
      <SplitterGroup direction="vertical" auto-save-id="right" :keyboard-resize-by="2">
        <template v-if="inspector.applies.hasObjects">
          <SplitterPanel id="outliner" :order="1" :default-size="32" :min-size="12"><OutlinerPanel /></SplitterPanel>
          <SplitHandle label="Height of the outliner" />
        </template>
        <SplitterPanel id="inspector" :order="2" :min-size="25"><InspectorPanel /></SplitterPanel>
      </SplitterGroup>
    </SplitterPanel>
  </SplitterGroup>
</template>

<style scoped>
.panels {
  flex: 1;
  min-height: 0;
  padding: 0 4px 4px;
}
</style>
