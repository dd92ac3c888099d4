import type { MarkedToken, Token, Tokens } from 'marked';
import { h, type VNodeChild } from 'vue';
import { anchorOf, imageAt } from './manual';

const TAGS = { paragraph: 'p', blockquote: 'blockquote', list_item: 'li', strong: 'strong', em: 'em', del: 'del' };

/** Makes elements, never HTML text. `follow` gives what a click on a link does, if it can do anything. */
export function renderMarkdown(tokens: Token[], follow: (link: string) => (() => unknown) | undefined): VNodeChild[] {
  const inner = (within: Token[]): VNodeChild[] => renderMarkdown(within, follow);
  const row = (tag: string, cells: Tokens.TableCell[]): VNodeChild =>
    h(
      'tr',
      cells.map((cell) => h(tag, inner(cell.tokens))),
    );

  return (tokens as MarkedToken[]).map((token) => {
    switch (token.type) {
      case 'heading':
        return h(`h${token.depth}`, { 'data-anchor': anchorOf(token.text) }, inner(token.tokens));
      case 'paragraph':
      case 'blockquote':
      case 'list_item':
      case 'strong':
      case 'em':
      case 'del':
        return h(TAGS[token.type], inner(token.tokens));
      case 'list':
        return h(token.ordered ? 'ol' : 'ul', { start: token.start || undefined }, inner(token.items));
      case 'table':
        return h('table', [row('th', token.header), ...token.rows.map((cells) => row('td', cells))]);
      case 'code':
        return h('pre', h('code', token.text));
      case 'codespan':
        return h('code', token.text);
      case 'image':
        return h('img', { src: imageAt(token.href), alt: token.text });
      case 'link': {
        const go = follow(token.href);
        const onClick = (event: Event): unknown => (event.preventDefault(), go?.());
        return go ? h('a', { href: token.href, onClick }, inner(token.tokens)) : inner(token.tokens);
      }
      case 'text':
        return token.tokens ? inner(token.tokens) : token.text;
      case 'escape':
        return token.text;
      case 'br':
      case 'hr':
        return h(token.type);
      default:
        return undefined;
    }
  });
}
