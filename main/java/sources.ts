import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { compareText } from '@common/collections';
import type { JavaReport } from '@common/ipc/state';
import { UsageError } from '@main/base/errors';
import { readIfPresent, writeAtomically } from '@main/base/files';
import { hashOf } from '@main/base/hash';
import { filesIn } from '@main/base/scan';
import { isJavaName } from './syntax';

export interface JavaClass {
  name: string;
  imports: string[];
  lines: string[];
}

export interface JavaTarget {
  sourceRoot: string;
  package: string;
}

const HEADER = /^\/\/ Written by jME Asset Studio \(([\w ]+)(?:, (\w{8}))?\)/;
const CONFLICT_MARK = /^(<{7}|={7}|>{7}|\|{7})( |$)/;

export function checkJavaName(name: string, what: string): void {
  if (!name.split('.').every(isJavaName)) throw new UsageError(`"${name}" is no name for a Java ${what}.`);
}

export function textOf({ imports, lines }: JavaClass): string {
  const importLines = [...new Set(imports)].sort(compareText).map((name) => `import ${name};\n`);
  return `${importLines.join('')}${importLines.length ? '\n' : ''}${lines.join('\n')}\n`;
}

const checksum = (body: string): string => hashOf(body).slice(0, 8);

/** The kind of file that the studio wrote it as, if nobody but git has changed it since. */
function kindOf(file: Buffer, isOwnLine?: (line: string) => boolean): string | undefined {
  const lines = file.toString('utf8').replaceAll('\r', '').split('\n');
  const headers = lines.map((line) => HEADER.exec(line)).filter((match) => match !== null);
  const [, kind, sum] = headers.at(0) ?? [];
  const body = lines.filter((line) => !HEADER.test(line) && !CONFLICT_MARK.test(line));
  if (!sum) return isOwnLine && body.every(isOwnLine) ? kind : undefined;
  // Checksums conflict where two clones have renewed a file, and git then has both versions.
  return sum === checksum(body.join('\n')) || (headers.length > 1 && CONFLICT_MARK.test(lines[0])) ? kind : undefined;
}

/**
 * Writes one kind of classes, and removes those of that kind that are no more. A file of the user's is never touched.
 * With `isOwnLine`, the studio knows its files by their lines and not by a checksum.
 */
export function writeSources(
  target: JavaTarget,
  kind: string,
  texts: Map<string, string>,
  isOwnLine?: (line: string) => boolean,
): JavaReport {
  checkJavaName(target.package, 'package');
  const folder = join(target.sourceRoot, ...target.package.split('.'));
  const report: JavaReport = { files: [], problems: [] };
  for (const name of filesIn(folder).filter((file) => /^[^/]+\.java$/.test(file) && !texts.has(file.slice(0, -5)))) {
    const present = readIfPresent(join(folder, name));
    if (present && kindOf(present) === kind) rmSync(join(folder, name));
  }
  for (const [name, text] of texts) {
    const [path, body] = [join(folder, `${name}.java`), `package ${target.package};\n\n${text}`];
    const content = `// Written by jME Asset Studio (${isOwnLine ? kind : `${kind}, ${checksum(body)}`}). Once you edit it, it is no longer renewed.\n${body}`;
    const present = readIfPresent(path);
    if (present && !kindOf(present, isOwnLine)) {
      report.problems.push(`${path} was edited or is your own, so it is left as it is. Delete it to get the studio's.`);
      continue;
    }
    if (present?.toString('utf8').replaceAll('\r', '') !== content) writeAtomically(path, content);
    report.files.push(path);
  }
  return report;
}
