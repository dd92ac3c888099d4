import { uniqueNames } from '@main/base/names';

const KEYWORDS = new Set(
  `abstract assert boolean break byte case catch char class const continue default do double else enum extends false final finally
  float for goto if implements import instanceof int interface long native new null package private protected public record return
  short static strictfp super switch synchronized this throw throws transient true try var void volatile while yield _`.split(
    /\s+/,
  ),
);

export function isJavaName(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name) && !KEYWORDS.has(name);
}

/** Sources stay ASCII, so that they compile whatever encoding the build assumes. */
function wordsOf(name: string): string[] {
  return name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .split(/[^A-Za-z\d]+/)
    .filter(Boolean);
}

const startingWell = (name: string, fallback: string): string => (/^\d/.test(name) ? `_${name}` : name || fallback);

export function pascalCase(name: string): string {
  return startingWell(
    wordsOf(name)
      .map((word) => word[0].toUpperCase() + word.slice(1))
      .join(''),
    'Unnamed',
  );
}

export function constantCase(name: string): string {
  return startingWell(
    wordsOf(name.replace(/([a-z])([A-Z])/g, '$1 $2'))
      .join('_')
      .toUpperCase(),
    'UNNAMED',
  );
}

/** Also apart from `taken`, and where letter case is ignored, as it is for class files on Windows and macOS. */
export function distinct(names: string[], taken: string[] = []): string[] {
  return uniqueNames([...taken, ...names], (name) => name.toLowerCase()).slice(taken.length);
}

/** Java reads `\u000a` as a line break even inside quotes, so control characters go in octal. */
export function quoted(text: string): string {
  const escape = (character: string): string => {
    const code = character.charCodeAt(0);
    if (code > 126) return `\\u${code.toString(16).padStart(4, '0')}`;
    return code < 32 ? `\\${code.toString(8).padStart(3, '0')}` : `\\${character}`;
  };
  return `"${text.replace(/[^ -~]|["\\]/g, escape)}"`;
}

export function javadoc(text: string): string {
  const safe = text
    .replace(/\p{Cc}/gu, ' ')
    .replace(/[^ -~]|[\\<>&@{}]|(?<=\*)\//gu, (character) => `&#${character.codePointAt(0)};`);
  return `/** ${safe} */`;
}

function indented(lines: string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}

export function block(header: string, body: string[]): string[] {
  return [`${header} {`, ...indented(body), '}'];
}

/** Members, with an empty line between each two. */
export function spaced(members: string[][]): string[] {
  return members.filter(({ length }) => length).flatMap((member, i) => (i ? ['', ...member] : member));
}
