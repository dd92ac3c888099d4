import { readdirSync, readFileSync } from 'node:fs';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { addressOf, anchorOf, CONTENTS, imageAt, pageOf, searchManual, tokensOf } from '@renderer/help/manual';
import { listFiles } from '../support/files';

const PAGES = readdirSync('docs').flatMap((name) => /^(.*)\.md$/.exec(name)?.[1] ?? []);

function exists(address: string) {
  const anchors = tokensOf(pageOf(address)).flatMap((token) => (token.type === 'heading' ? anchorOf(token.text) : []));
  return anchors.includes(address.split('#')[1] ?? anchors[0]);
}

test('the contents have every page', () => {
  expect(CONTENTS.flatMap(({ entries }) => entries.map(({ address }) => address)).sort()).toEqual(PAGES.sort());
});

test('every link and picture of the manual leads somewhere', () => {
  const broken = [];
  for (const page of [...PAGES, 'README'])
    void marked.walkTokens(tokensOf(page), (token) => {
      const address = token.type === 'link' && addressOf(token.href, page);
      if ((address && !exists(address)) || (token.type === 'image' && !imageAt(token.href)))
        broken.push([page, token.href]);
    });
  expect(broken).toEqual([]);
});

test('every section of a form links to a heading that exists', () => {
  const sources = listFiles('renderer').filter((path) => path.endsWith('.vue'));
  const text = sources.map((path) => readFileSync(`renderer/${path}`, 'utf8')).join('');
  const addresses = [...text.matchAll(/\shelp="([^"]+)"/g)].map(([, address]) => address);
  expect(addresses.length).toBeGreaterThan(15);
  expect(addresses.filter((address) => !exists(address))).toEqual([]);
});

test('a search puts headings first', () => {
  expect(searchManual('Shared MATERIALS')[0]).toMatchObject({ address: 'editing#shared-materials', page: 'Editing' });
  expect(searchManual('no such wordxyz')).toEqual([]);
});
