<script setup lang="ts">
import { computed, useTemplateRef, watch, type VNodeChild } from 'vue';
import { ask } from '../bridge';
import { useHelp } from './help';
import { addressOf, pageOf, tokensOf } from './manual';
import { renderMarkdown } from './renderMarkdown';

const props = defineProps<{ address: string }>();
const help = useHelp();
const article = useTemplateRef('article');
const page = computed(() => pageOf(props.address));

function follow(link: string): (() => unknown) | undefined {
  const address = addressOf(link, page.value);
  if (address) return () => help.open(address);
  return link.startsWith('https://') ? () => ask('openWebPage', link) : undefined;
}

const PageText = (): VNodeChild[] => renderMarkdown(tokensOf(page.value), follow);

watch(
  [() => props.address, article],
  async ([address, element]) => {
    if (!element) return;
    element.scrollTop = 0;
    // Pictures above the heading would push it down as they arrive.
    await Promise.allSettled([...element.querySelectorAll('img')].map((image) => image.decode()));
    const headings = [...element.querySelectorAll<HTMLElement>('[data-anchor]')];
    headings.find(({ dataset }) => address === `${page.value}#${dataset.anchor}`)?.scrollIntoView();
  },
  { flush: 'post' },
);
</script>

<template>
  <article ref="article" class="scroll selectable manual-page" tabindex="0" aria-label="Page">
    <PageText :key="page" />
  </article>
</template>

<style>
.manual-page {
  padding: 8px 28px 40px;
  font-size: 13px;
  line-height: 1.55;
  overflow-wrap: break-word;
}

.manual-page > * {
  margin-top: 10px;
}

.manual-page :is(h1, h2, h3) {
  margin-top: 8px;
  padding-top: 12px;
  font-weight: 600;
}

.manual-page h1 {
  font-size: 22px;
}

.manual-page h2 {
  font-size: 16px;
}

.manual-page :is(ul, ol) {
  padding-left: 22px;
  list-style: revert;
}

.manual-page a {
  color: var(--accent-text);
}

.manual-page img {
  max-width: 100%;
  border-radius: 5px;
}

.manual-page :is(code, pre) {
  border-radius: 4px;
  background: var(--well);
  font-size: 12px;
}

.manual-page :not(pre) > code {
  padding: 1px 4px;
}

.manual-page pre {
  padding: 8px 10px;
  overflow: auto;
}

.manual-page table {
  width: 100%;
  border-collapse: collapse;
}

.manual-page :is(th, td) {
  padding: 4px 10px 4px 0;
  border-bottom: 1px solid var(--line);
  text-align: left;
  vertical-align: top;
}
</style>
