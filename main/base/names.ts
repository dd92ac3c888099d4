const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(?=\s*(\.|$))/i;
const MOST_NAME_BYTES = 200;

/** The name as a file name that every system accepts. Different names may give the same one. */
export function safeFileName(name: string): string {
  const characters = [...name.normalize('NFC').replace(/[<>:"/\\|?*\p{Cc}\p{Cs}]/gu, '_')].slice(0, MOST_NAME_BYTES);
  while (Buffer.byteLength(characters.join('')) > MOST_NAME_BYTES) characters.pop();
  return (
    characters
      .join('')
      .replace(/^[. ]|[. ]$/g, '_')
      .replace(RESERVED_ON_WINDOWS, '$1_') || '_'
  );
}

/**
 * The names, with `_2`, `_3`… on each repeat. No suffixed name takes one that something else has by right.
 * Names count as equal when `fold` makes them so.
 */
export function uniqueNames(names: string[], fold = (name: string): string => name): string[] {
  const taken = new Set(names.map(fold));
  const lastSuffix = new Map<string, number>();
  return names.map((name) => {
    let suffix = lastSuffix.get(fold(name));
    if (suffix === undefined) {
      lastSuffix.set(fold(name), 1);
      return name;
    }
    do suffix++;
    while (taken.has(fold(`${name}_${suffix}`)));
    lastSuffix.set(fold(name), suffix);
    taken.add(fold(`${name}_${suffix}`));
    return `${name}_${suffix}`;
  });
}

/** Windows and macOS take names that differ only in case for the same file. */
export function foldCase(path: string): string {
  return path.toLowerCase();
}

/** Gives the name in the letter case that the list has it in, or as it is if the list lacks it. */
export function spellingAmong(names: string[], name: string): string {
  return names.includes(name) ? name : (names.find((other) => foldCase(other) === foldCase(name)) ?? name);
}
