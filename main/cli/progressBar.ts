import type { Progress } from '@common/assets';

const BAR_WIDTH = 24;
const REDRAW_MS = 50;
const CLEAR_LINE = '\r\x1b[2K';

function formatProgress({ done, total, active, step }: Progress, columns: number): string {
  const filled = Math.round((BAR_WIDTH * done) / total);
  const line = `${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${done}/${total} ${active.at(0) ?? ''}${step ? `: ${step}` : ''}`;
  return line.replace(/\p{Cc}/gu, '?').slice(0, columns - 1);
}

/** One line on standard error, drawn only on a terminal, and gone when the work is. */
export function createProgressBar(stream = process.stderr): (progress: Progress) => void {
  let drawnAt = 0;
  return (progress) => {
    if (!stream.isTTY) return;
    if (progress.done === progress.total) {
      stream.write(CLEAR_LINE);
    } else if (progress.step ?? Date.now() - drawnAt >= REDRAW_MS) {
      drawnAt = Date.now();
      stream.write(CLEAR_LINE + formatProgress(progress, stream.columns || 80));
    }
  };
}
