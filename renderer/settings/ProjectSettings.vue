<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed } from 'vue';
import type { ProjectInfo } from '@common/ipc/state';
import { counted } from '@common/text';
import { ask } from '../bridge';
import { useEdits } from '../edits/edits';
import { useCatalog } from '../project/catalog';
import FormField from '../ui/FormField.vue';
import FormSection from '../ui/FormSection.vue';
import IconButton from '../ui/IconButton.vue';
import MessageBox from '../ui/MessageBox.vue';
import { useNotices } from '../ui/notices';
import TextInput from '../ui/TextInput.vue';
import ImportSettingsForm from './ImportSettingsForm.vue';
import LightingField from './LightingField.vue';
import { defaultPatches } from './projectPatches';

const props = defineProps<{ project: ProjectInfo; assetsRoot: string }>();
const [catalog, edits, notices] = [useCatalog(), useEdits(), useNotices()];

const clipRules = computed(() =>
  Object.entries(props.project.defaults.clips ?? {}).map(([clip, { name, start, end, loop } = {}]) => {
    const parts = [
      name && `called “${name}”`,
      start && `from ${start} s`,
      end && `until ${end} s`,
      loop !== undefined && (loop ? 'loops' : 'plays once'),
    ];
    return { clip, text: parts.filter(Boolean).join(', ') };
  }),
);

async function moveOutputs(assetsRoot = props.assetsRoot, targetPath = props.project.targetPath): Promise<void> {
  await ask('setAssetsRoot', { assetsRoot, targetPath });
}

async function prune(): Promise<void> {
  const { length } = await ask('prune');
  notices.confirm(length ? `Moved ${counted(length, 'file')} into the backups.` : 'There are no leftovers.');
}

async function addLibrary(): Promise<void> {
  const jar = await ask('choosePath', 'library');
  if (jar) await ask('addPath', { list: 'libraries', path: jar });
}

const set = (path: string[], value?: unknown): Promise<undefined> => ask('changeSettings', [{ path, value }]);

function removeLibrary(jar: string): Promise<undefined> {
  const others = props.project.libraries.filter((other) => other !== jar);
  return set(['libraries'], others.length ? others : undefined);
}
</script>

<template>
  <FormSection title="Output" help="project-files#jme-studiojson">
    <FormField label="Assets root" hint="The folder that the game loads assets from.">
      <TextInput label="Assets root" :value="assetsRoot" @update="moveOutputs($event || undefined)" />
      <button @click="async () => moveOutputs(await ask('choosePath', 'assetsRoot'))">Choose…</button>
    </FormField>
    <FormField
      label="Android assets root"
      hint="A second folder, which gets the same models with ETC2 textures. From the export folder."
    >
      <TextInput
        label="Android assets root"
        placeholder="None"
        :value="project.androidRoot ?? ''"
        @update="set(['androidRoot'], $event.trim() || undefined)"
      />
    </FormField>
    <FormField label="Folder for models"
      ><TextInput label="Folder for models" :value="project.targetPath" @update="moveOutputs(undefined, $event.trim())"
    /></FormField>
    <LightingField />
    <FormField
      label="Leftovers"
      hint="Files that a studio once wrote to the assets root, and that nothing needs any more."
    >
      <button class="grow" @click="prune">Move them into the backups</button>
    </FormField>
  </FormSection>
  <FormSection title="Default import settings" help="project-files#import-settings">
    <ImportSettingsForm
      :owner="{}"
      :values="project.defaults"
      @update="(key, value) => edits.changeProject(defaultPatches(key, value), '')"
    />
    <FormField
      v-for="{ clip, text } in clipRules"
      :key="clip"
      :label="`Clips named “${clip}”`"
      overridden
      resets-to="no rule"
      @reset="set(['defaults', 'clips', clip])"
    >
      {{ text }}
    </FormField>
  </FormSection>
  <FormSection title="Editors" help="project-files#property-descriptions">
    <MessageBox v-for="text in catalog.problems" :key="text" tone="bad" :text="text" />
    <FormField
      label="Jars with material definitions"
      hint="Those in the game’s lib or libs folder are found by themselves."
    >
      <div class="column grow">
        <div v-for="path in project.libraries" :key="path" class="row">
          <span class="clipped grow" :title="path">{{ path }}</span>
          <IconButton :icon="X" :label="`Remove ${path}`" @click="removeLibrary(path)" />
        </div>
        <button @click="addLibrary"><Plus /> Add a jar…</button>
      </div>
    </FormField>
    <FormField label="Property descriptions" hint="Ranges, choices and pickers for user data and material parameters.">
      <button class="grow" @click="ask('revealPropertiesFile')">Create or show the file</button>
    </FormField>
  </FormSection>
</template>

<style scoped>
button.grow {
  flex: 1;
}
</style>
