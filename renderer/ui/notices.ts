import { defineStore } from 'pinia';
import { ref } from 'vue';
import { messageOf } from '@common/text';

export interface Notice {
  text: string;
  tone: 'good' | 'bad';
}

const GOOD_NEWS_MS = 5000;

/** Short messages in a corner. Good news goes by itself; a failure stays until it is dismissed. */
export const useNotices = defineStore('notices', () => {
  const shown = ref<Notice[]>([]);

  function dismiss(text: string): void {
    shown.value = shown.value.filter((notice) => notice.text !== text);
  }

  function show(notice: Notice): void {
    dismiss(notice.text);
    shown.value = [...shown.value.slice(-3), notice];
  }

  function confirm(text: string): void {
    show({ text, tone: 'good' });
    setTimeout(() => dismiss(text), GOOD_NEWS_MS);
  }

  const warn = (text: string): void => show({ text, tone: 'bad' });

  function fail(error: unknown): void {
    console.error(error);
    void window.studio.request('logError', String(error instanceof Error ? error.stack : error));
    warn(messageOf(error));
  }

  return { shown, dismiss, confirm, warn, fail };
});
