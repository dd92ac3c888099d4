/** The pages of `docs/`, which are built into the app. */
import { marked, type Token, type Tokens } from 'marked';
import readme from '../../README.md?raw';

const PAGES = import.meta.glob<string>('../../docs/*.md', { query: '?raw', import: 'default', eager: true });
const IMAGES = import.meta.glob<string>('../../docs/images/*', { query: '?url', import: 'default', eager: true });

export interface Entry {
  address: string;
  title: string;
}

export const pageOf = (address: string): string => address.split('#')[0];
export const imageAt = (path: string): string | undefined => IMAGES[`../../docs/${path.replace(/^docs\//, '')}`];

export function tokensOf(page: string): Token[] {
  return marked.lexer(page === 'README' ? readme : (PAGES[`../../docs/${page}.md`] ?? ''));
}

/** Gives the anchor that GitHub gives the heading, so that one link works in both. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

/** Gives undefined for a link that leads out of the manual. */
export function addressOf(link: string, from: string): string | undefined {
  if (link.startsWith('#')) return from + link;
  const [, page, anchor = ''] = (/^(?:\.\.\/|docs\/)?([\w-]+)\.md(#.*)?$/.exec(link) ?? []) as (string | undefined)[];
  return page && page + anchor;
}

function entryOf([cell]: Tokens.TableCell[]): Entry[] {
  const link = cell.tokens.find((token): token is Tokens.Link => token.type === 'link');
  const address = link && addressOf(link.href, 'README');
  return link && address ? [{ address, title: link.text }] : [];
}

/** The README's tables of pages are the table of contents. */
export const CONTENTS = tokensOf('README')
  .filter((token): token is Tokens.Table => token.type === 'table')
  .map(({ header, rows }) => ({ title: header[0].text, entries: rows.flatMap(entryOf) }))
  .filter(({ entries }) => entries.length);

let sections: (Entry & { page: string; text: string })[] | undefined;

function sectionsOf({ address: page, title: pageTitle }: Entry): NonNullable<typeof sections> {
  const found: NonNullable<typeof sections> = [];
  for (const token of tokensOf(page)) {
    const heading = token.type === 'heading' && (token as Tokens.Heading).text.replaceAll('`', '');
    if (heading) found.push({ address: `${page}#${anchorOf(heading)}`, title: heading, page: pageTitle, text: '' });
    if (found.length) found[found.length - 1].text += token.raw.toLowerCase();
  }
  return found;
}

/** Gives the sections that have all the words, first those that have them in their heading. */
export function searchManual(query: string): (Entry & { page: string })[] {
  const words = query.toLowerCase().split(/\s+/);
  const has = (text: string): boolean => words.every((word) => text.includes(word));
  sections ??= CONTENTS.flatMap(({ entries }) => entries.flatMap(sectionsOf));
  const found = sections.filter(({ text }) => has(text));
  return found.sort((a, b) => Number(has(b.title.toLowerCase())) - Number(has(a.title.toLowerCase())));
}
