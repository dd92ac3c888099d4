<script setup lang="ts">
import { BellOff, ChevronRight, CircleAlert, CircleCheck, TriangleAlert, X } from '@lucide/vue';
import { computed, onMounted, reactive, ref, useTemplateRef } from 'vue';
import type { Cause, Problem } from '@common/problems';
import { baseName, counted } from '@common/text';
import HelpButton from '../help/HelpButton.vue';
import { copyText } from '../ui/clipboard';
import { useContextMenu } from '../ui/contextMenu';
import EmptyState from '../ui/EmptyState.vue';
import IconButton from '../ui/IconButton.vue';
import { indexAfterKey, useVirtualRows } from '../ui/virtualRows';
import { useProblems } from './problems';

/** A cause with one problem is shown as that problem. */
interface Line {
  cause: Cause;
  problem?: Problem;
  isTop: boolean;
}

const ROW_HEIGHT = 24;
const [problems, menu] = [useProblems(), useContextMenu()];
const expanded = reactive(new Set<string>());
const chosen = ref(-1);
const scroller = useTemplateRef<HTMLElement>('scroller');

const lines = computed(() =>
  problems.causes.flatMap((cause): Line[] => {
    if (cause.problems.length === 1) return [{ cause, problem: cause.problems[0], isTop: true }];
    const below = expanded.has(cause.text) ? cause.problems : [];
    return [{ cause, isTop: true }, ...below.map((problem) => ({ cause, problem, isTop: false }))];
  }),
);
const current = computed(() => (chosen.value < 0 ? undefined : lines.value.at(chosen.value)));
const { rows, listStyle } = useVirtualRows(
  scroller,
  () => lines.value,
  ROW_HEIGHT,
  () => chosen.value,
);
onMounted(() => scroller.value?.focus());

const problemsIn = ({ cause, problem }: Line): Problem[] => (problem ? [problem] : cause.problems);
const textOf = ({ cause, problem }: Line): string => (problem ?? cause).text;
const canSilence = (line: Line): boolean => problemsIn(line).some(problems.canSilence);
const placeOf = ({ cause, problem }: Line): string =>
  problem
    ? baseName(problem.source ?? 'Project')
    : counted(new Set(cause.problems.map(({ source }) => source)).size, 'asset');

function activate(index: number): void {
  const { cause, problem } = lines.value[(chosen.value = index)];
  if (problem) problems.follow(problem);
  else if (!expanded.delete(cause.text)) expanded.add(cause.text);
}

function navigate(event: KeyboardEvent): void {
  const [index, line] = [indexAfterKey(event, chosen.value, lines.value.length), current.value];
  if (index !== undefined) chosen.value = index;
  else if (line && event.key === 'Enter') activate(chosen.value);
  else if (line && event.key === 'ArrowRight') expanded.add(line.cause.text);
  else if (line && event.key === 'ArrowLeft') {
    expanded.delete(line.cause.text);
    chosen.value = lines.value.findIndex(({ cause }) => cause === line.cause);
  } else if (event.key === 'Escape') problems.isShown = false;
  else return;
  event.preventDefault();
}

function openMenu(event: MouseEvent, line = current.value): void {
  if (!line) return;
  chosen.value = lines.value.indexOf(line);
  const label = line.problem ? 'Silence for this asset' : `Silence for these ${placeOf(line)}`;
  menu.open(event, 'Problem', [
    [canSilence(line) && { label, run: () => problems.silence(problemsIn(line)) }],
    [{ label: 'Copy the text', run: () => copyText(textOf(line)) }],
  ]);
}
</script>

<template>
  <section class="panel" aria-label="Problems">
    <div class="toolbar">
      <h2 class="grow">Problems</h2>
      <HelpButton topic="Problems" help="studio#problems" />
      <IconButton :icon="X" label="Close the problems" @click="problems.isShown = false" />
    </div>
    <EmptyState v-if="!lines.length" :icon="CircleCheck" text="The project has no errors or warnings." />
    <div
      v-show="lines.length"
      ref="scroller"
      class="scroll tree"
      role="tree"
      aria-label="Problems"
      tabindex="0"
      :aria-activedescendant="`problem-${chosen}`"
      @keydown="navigate"
      @contextmenu="openMenu($event)"
    >
      <div :style="listStyle">
        <div
          v-for="{ item, index, style } in rows"
          :id="`problem-${index}`"
          :key="index"
          class="row choice line"
          role="treeitem"
          :class="{ chosen: index === chosen }"
          :style="style"
          :title="textOf(item)"
          :aria-label="`${placeOf(item)}: ${textOf(item)}`"
          :aria-level="item.isTop ? 1 : 2"
          :aria-selected="index === chosen"
          :aria-expanded="item.problem ? undefined : expanded.has(item.cause.text)"
          @click="activate(index)"
          @contextmenu="openMenu($event, item)"
        >
          <ChevronRight
            class="muted"
            :class="{ unseen: item.problem }"
            :style="{ rotate: expanded.has(item.cause.text) ? '90deg' : '0deg' }"
          />
          <component
            :is="item.cause.severity === 'error' ? CircleAlert : TriangleAlert"
            :class="[item.cause.severity, { unseen: !item.isTop }]"
          />
          <span class="clipped place" :class="{ muted: !item.problem }">{{ placeOf(item) }}</span>
          <span class="clipped grow">{{ textOf(item) }}</span>
          <IconButton
            v-if="canSilence(item)"
            class="silence"
            tabindex="-1"
            :icon="BellOff"
            label="Silence"
            @click.stop="problems.silence(problemsIn(item))"
          />
        </div>
      </div>
    </div>
    <p v-if="current" class="whole selectable">{{ textOf(current) }}</p>
  </section>
</template>

<style scoped>
h2 {
  padding-left: 4px;
  font-weight: 600;
}

.tree {
  margin: 4px;
  border-radius: 4px;
}

.line {
  gap: 5px;
}

.place {
  flex: 0 0 min(150px, 22%);
}

.error {
  color: var(--bad);
}

.warning {
  color: var(--accent-text);
}

.unseen,
.line:not(:hover, .chosen) .silence {
  visibility: hidden;
}

.whole {
  flex: none;
  max-height: 40%;
  padding: 5px 10px;
  overflow: auto;
  border-top: 1px solid var(--frame);
}
</style>
