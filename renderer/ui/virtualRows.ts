import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, watch, type Ref } from 'vue';

/** Renders only the rows in sight, and keeps the current one among them. */
export function useVirtualRows<Item>(
  scroller: Readonly<Ref<HTMLElement | null>>,
  items: () => Item[],
  height: number,
  current: () => number,
) {
  const virtualizer = useVirtualizer(
    computed(() => ({
      count: items().length,
      getScrollElement: () => scroller.value,
      estimateSize: () => height,
      overscan: 4,
    })),
  );
  watch(current, (index) => index >= 0 && virtualizer.value.scrollToIndex(index), { flush: 'post' });
  const rows = computed(() =>
    virtualizer.value.getVirtualItems().flatMap(({ index, start }) => {
      const item = items().at(index);
      const style = {
        position: 'absolute',
        inset: '0 0 auto',
        height: `${height}px`,
        transform: `translateY(${start}px)`,
      } as const;
      return item === undefined ? [] : { index, item, style };
    }),
  );
  const listStyle = computed(() => ({ position: 'relative', height: `${items().length * height}px` }) as const);
  return { rows, listStyle };
}

const PAGE = 10;

/** Where a navigation key leads in a list; undefined for any other key. */
export function indexAfterKey({ key }: KeyboardEvent, index: number, count: number): number | undefined {
  const steps: Record<string, number | undefined> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: PAGE,
    PageUp: -PAGE,
    Home: -count,
    End: count,
  };
  const step = steps[key];
  return step === undefined || !count ? undefined : Math.max(0, Math.min(count - 1, index + step));
}
