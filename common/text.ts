export function counted(count: number, noun: string, plural = `${noun}s`): string {
  // The first use of a locale takes 15 ms, which a short command would feel.
  const digits = Number.isInteger(count) && Math.abs(count) < 1000 ? String(count) : count.toLocaleString('en-US');
  return `${digits} ${count === 1 ? noun : plural}`;
}

/** `a, b and c`, cut short with "and 4 more". */
export function listed(items: Iterable<string>, most = 4): string {
  const all = [...new Set(items)];
  const shown = all.length > most ? [...all.slice(0, most - 1), `${all.length - most + 1} more`] : all;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

export function quotedNames(things: Iterable<{ name: string }>): string {
  return listed([...things].map(({ name }) => `"${name}"`));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function byteSize(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${['B', 'kB', 'MB', 'GB'][power]}`;
}

export function baseName(path: string): string {
  return path.split(/[/\\]/).at(-1) ?? path;
}
