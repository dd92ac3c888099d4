import { indexAfterKey } from '../ui/virtualRows';

/** Where a navigation key leads among items in rows; undefined for any other key. */
export function indexInGrid(event: KeyboardEvent, index: number, count: number, columns: number): number | undefined {
  const { key } = event;
  if (columns === 1 || key === 'Home' || key === 'End') return indexAfterKey(event, index, count);
  if (count && key === 'ArrowLeft') return Math.max(0, index - 1);
  if (count && key === 'ArrowRight') return Math.min(count - 1, index + 1);
  const row = indexAfterKey(event, Math.floor(index / columns), Math.ceil(count / columns));
  if (row === undefined) return undefined;
  return index < 0 ? 0 : Math.min(count - 1, row * columns + (index % columns));
}
