<script setup lang="ts">
import { X } from '@lucide/vue';
import {
  DialogContent,
  DialogOverlay,
  DialogPortal,
  DialogRoot,
  DialogTitle,
  TabsContent,
  TabsList,
  TabsRoot,
  TabsTrigger,
} from 'reka-ui';
import { THEMES } from '@common/preferences';
import BackupList from '../backups/BackupList.vue';
import { useStudio } from '../project/studio';
import EmptyState from '../ui/EmptyState.vue';
import FormField from '../ui/FormField.vue';
import IconButton from '../ui/IconButton.vue';
import SelectInput from '../ui/SelectInput.vue';
import BlenderSettings from './BlenderSettings.vue';
import FolderSettings from './FolderSettings.vue';
import GameSettings from './GameSettings.vue';
import InputSettings from './InputSettings.vue';
import ProjectSettings from './ProjectSettings.vue';

const THEME_LABELS = { dark: 'Dark', light: 'Light', system: 'As the system' };

/** Undefined while the dialog is closed. */
const tab = defineModel<string>();
const studio = useStudio();
</script>

<template>
  <DialogRoot :open="tab !== undefined" @update:open="tab = undefined">
    <DialogPortal>
      <DialogOverlay class="settings-shade" />
      <DialogContent class="settings-dialog" :aria-describedby="undefined">
        <TabsRoot v-model="tab" class="panel">
          <div class="toolbar heading">
            <DialogTitle class="title">Settings</DialogTitle>
            <TabsList class="grow" aria-label="Settings">
              <TabsTrigger
                v-for="name in ['Project', 'Folders', 'Game', 'Backups', 'Blender', 'Input', 'Appearance']"
                :key="name"
                :value="name"
                >{{ name }}</TabsTrigger
              >
            </TabsList>
            <IconButton :icon="X" label="Close" @click="tab = undefined" />
          </div>
          <TabsContent value="Project" class="scroll" tabindex="-1">
            <ProjectSettings
              v-if="studio.project?.assetsRoot"
              :project="studio.project"
              :assets-root="studio.project.assetsRoot"
            />
            <EmptyState v-else text="Open an export folder to change its settings." />
          </TabsContent>
          <TabsContent value="Folders" class="scroll" tabindex="-1">
            <FolderSettings v-if="studio.project?.assetsRoot" :project="studio.project" @close="tab = undefined" />
            <EmptyState v-else text="Open an export folder to give its folders settings." />
          </TabsContent>
          <TabsContent value="Game" class="scroll" tabindex="-1">
            <GameSettings v-if="studio.project?.assetsRoot" :project="studio.project" />
            <EmptyState v-else text="Open an export folder to connect it to a game." />
          </TabsContent>
          <TabsContent value="Backups" class="scroll" tabindex="-1">
            <BackupList v-if="studio.project?.assetsRoot" />
            <EmptyState v-else text="Open an export folder to see its backups." />
          </TabsContent>
          <TabsContent value="Blender" class="scroll" tabindex="-1"><BlenderSettings /></TabsContent>
          <TabsContent value="Input" class="scroll" tabindex="-1"><InputSettings /></TabsContent>
          <TabsContent value="Appearance" class="scroll padded" tabindex="-1">
            <FormField label="Theme">
              <SelectInput
                class="grow"
                label="Theme"
                :value="studio.preferences.theme"
                :options="THEMES"
                :label-of="(theme) => THEME_LABELS[theme]"
                @update="studio.prefer({ theme: $event })"
              />
            </FormField>
          </TabsContent>
        </TabsRoot>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.settings-shade {
  position: fixed;
  inset: 0;
  background: #0008;
}

.settings-dialog {
  position: fixed;
  inset: 0;
  width: 640px;
  height: min(540px, 90%);
  margin: auto;
  border: 1px solid var(--line);
  border-radius: 6px;
  box-shadow: 0 12px 40px #0008;
}
</style>

<style scoped>
.heading {
  height: 42px;
}

.title {
  margin: 0 14px 0 6px;
  font-size: 13px;
  font-weight: 600;
}
</style>
