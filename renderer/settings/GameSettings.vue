<script setup lang="ts">
import { computed } from 'vue';
import type { JavaKind, ProjectInfo } from '@common/ipc/state';
import { counted } from '@common/text';
import { ask } from '../bridge';
import { writeStarterGame } from '../project/starterGame';
import { useStudio } from '../project/studio';
import CheckInput from '../ui/CheckInput.vue';
import FormField from '../ui/FormField.vue';
import FormSection from '../ui/FormSection.vue';
import MessageBox from '../ui/MessageBox.vue';
import { useNotices } from '../ui/notices';
import NumberInput from '../ui/NumberInput.vue';
import TextInput from '../ui/TextInput.vue';
import ScriptSettings from './ScriptSettings.vue';

const KINDS: [kind: JavaKind, label: string, hint: string][] = [
  ['materials', 'Write typed materials', 'A class for each definition in the assets root and the project’s jars'],
  ['constants', 'Write constants', 'The paths, nodes, bones and clips of all models'],
  ['helpers', 'Write helpers', 'Animation groups, looks, scenes and the live link'],
];

const props = defineProps<{ project: ProjectInfo }>();
const [studio, notices] = [useStudio(), useNotices()];

const linkState = computed(() =>
  studio.link?.games ? `${counted(studio.link.games, 'game')} connected` : 'Waiting for a game',
);

function setJava(key: string, text: string): Promise<undefined> {
  return ask('changeSettings', [{ path: ['java', key], value: text.trim() || undefined }]);
}

async function write(kind: JavaKind): Promise<void> {
  const { files, problems } = await ask('writeJava', kind);
  for (const problem of problems) notices.warn(problem);
  if (files.length) notices.confirm(`${counted(files.length, 'file')} in the package ${props.project.java.package}`);
}
</script>

<template>
  <FormSection title="Live link" help="java#the-live-link">
    <p class="muted">A game on this computer that has the helper StudioLink shows your changes as you make them.</p>
    <FormField label="Link to the running game">
      <CheckInput
        label="Link to the running game"
        :value="studio.preferences.link"
        @update="studio.prefer({ link: $event })"
      />
      <span v-if="studio.link && !studio.link.problem" class="muted">{{ linkState }}</span>
    </FormField>
    <FormField v-if="studio.preferences.link" label="Port">
      <NumberInput
        label="Port"
        :value="studio.preferences.linkPort"
        :min="1"
        :step="1"
        @update="studio.prefer({ linkPort: $event })"
      />
    </FormField>
    <MessageBox v-if="studio.link?.problem" tone="warning" :text="studio.link.problem" />
  </FormSection>

  <FormSection title="Java" help="java">
    <FormField label="Source root" hint="From the export folder.">
      <TextInput label="Source root" :value="project.java.sourceRoot" @update="setJava('sourceRoot', $event)" />
    </FormField>
    <FormField label="Package">
      <TextInput label="Package" :value="project.java.package" @update="setJava('package', $event)" />
    </FormField>
    <div class="row">
      <button v-for="[kind, label, hint] in KINDS" :key="kind" :title="hint" @click="write(kind)">{{ label }}</button>
    </div>
  </FormSection>

  <FormSection title="Starter game" help="java#a-game-to-start-from">
    <p class="muted">
      A small Maven and Gradle project around the assets root, which shows your models lit and animated.
    </p>
    <div class="row"><button @click="writeStarterGame">Write a starter game</button></div>
  </FormSection>

  <ScriptSettings :project="project" />
</template>
