export function quantile(values: number[], share: number) {
  return [...values].sort((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export async function timed(work: () => unknown) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export const ms = (value: number) => `${value.toFixed(0)} ms`;

/** Says how a figure stands to its goal. */
export function goal(figure: number, bound: 'at most' | 'at least', limit: number): string {
  const isMet = bound === 'at most' ? figure <= limit : figure >= limit;
  return `(goal: ${bound} ${limit}, ${isMet ? 'met' : 'MISSED'})`;
}
