<script setup lang="ts">
import { ref } from 'vue';
import { ask } from '../bridge';
import { useStudio } from '../project/studio';
import FormField from '../ui/FormField.vue';
import FormSection from '../ui/FormSection.vue';
import { useNotices } from '../ui/notices';
import TextInput from '../ui/TextInput.vue';

const [studio, notices] = [useStudio(), useNotices()];
const isInstalling = ref(false);

async function choose(): Promise<void> {
  const blender = await ask('choosePath', 'blender');
  if (blender) await studio.prefer({ blender });
}

async function install(): Promise<void> {
  isInstalling.value = true;
  try {
    notices.confirm(
      `The add-on is installed in Blender ${await ask('installAddOn')}. Its panel is in the Output properties.`,
    );
  } finally {
    isInstalling.value = false;
  }
}

async function save(): Promise<void> {
  const path = await ask('saveAddOn');
  if (path) notices.confirm(`Saved ${path}. Install it from Blender’s Preferences › Add-ons.`);
}
</script>

<template>
  <FormSection title=".blend files" help="blender#blend-files">
    <p class="muted">
      A .blend file in the export folder is converted through your own Blender, 3.4 or later. Scripts inside it never
      run.
    </p>
    <FormField label="Blender" hint="Its executable, or a Python that has bpy.">
      <TextInput
        label="Blender"
        placeholder="The newest one installed"
        :value="studio.preferences.blender"
        @update="studio.prefer({ blender: $event.trim() })"
      />
      <button @click="choose">Choose…</button>
    </FormField>
  </FormSection>
  <FormSection title="Add-on" help="blender#the-add-on">
    <p class="muted">
      For .blend files that live elsewhere: it exports to the watched folder, by a button or on every save. Close
      Blender before installing, or it may forget that the add-on is enabled.
    </p>
    <div class="row">
      <button :disabled="isInstalling" @click="install">
        {{ isInstalling ? 'Installing…' : 'Install in Blender' }}
      </button>
      <button @click="save">Save as a file…</button>
    </div>
  </FormSection>
</template>
