import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { cached } from '@common/collections';
import { messageOf } from '@common/text';
import { decodeXml } from '@main/base/decodeText';
import { InputError } from '@main/base/errors';

export type Element = XmlElement;

export function childrenOf(element: Element | undefined, name?: string): Element[] {
  return (element?.children ?? []).filter(
    (child): child is Element => child instanceof XmlElement && child.name === (name ?? child.name),
  );
}

/** The first element at the end of a path of names. */
export function at(element: Element | undefined, ...path: string[]): Element | undefined {
  return path.reduce((parent, name) => childrenOf(parent, name).at(0), element);
}

export function descendantsOf(element: Element | undefined, name?: string, found: Element[] = []): Element[] {
  for (const child of childrenOf(element)) {
    if (child.name === (name ?? child.name)) found.push(child);
    descendantsOf(child, name, found);
  }
  return found;
}

export function attribute(element: Element | undefined, name: string): string | undefined {
  return element && Object.hasOwn(element.attributes, name) && element.attributes[name]
    ? element.attributes[name]
    : undefined;
}

export function nameOf(element: Element, fallback = element.name): string {
  return attribute(element, 'name') ?? attribute(element, 'id') ?? fallback;
}

export function wordsOf(element: Element | undefined): string[] {
  return element?.text.split(/\s+/).filter(Boolean) ?? [];
}

/** Some exporters write the decimal comma of their language. */
export function numbersOf(element: Element | undefined): number[] {
  return wordsOf(element).map((word) => Number(word.replace(',', '.')));
}

export function numberAt(element: Element | undefined, ...path: string[]): number | undefined {
  return numbersOf(at(element, ...path))
    .filter(Number.isFinite)
    .at(0);
}

export interface Source {
  element?: Element;
  values: number[];
  words: string[];
  size: number;
}

export class DaeDocument {
  readonly top: Element;
  private readonly byId = new Map<string, Element>();
  private readonly sources = new Map<Element | undefined, Source>();

  constructor(bytes: Uint8Array) {
    let top;
    try {
      top = parseXml(decodeXml(bytes).trim(), { ignoreUndefinedEntities: true }).root;
    } catch (error) {
      throw new InputError(`It is no COLLADA file, or is cut short or damaged (${messageOf(error).split('\n')[0]}).`);
    }
    if (top?.name !== 'COLLADA') throw new InputError('It is XML, but not COLLADA.');
    this.top = top;
    for (const element of descendantsOf(top)) cached(this.byId, attribute(element, 'id') ?? '', () => element);
    this.byId.delete('');
  }

  get isFromBlender(): boolean {
    return at(this.top, 'asset', 'contributor', 'authoring_tool')?.text.startsWith('Blender') ?? false;
  }

  find(reference: string | undefined): Element | undefined {
    return this.byId.get(reference?.trim().replace(/^#/, '') ?? '');
  }

  /** What the element's `url`, `source` or `target` points at. */
  follow(element: Element | undefined): Element | undefined {
    return this.find(attribute(element, 'url') ?? attribute(element, 'source') ?? attribute(element, 'target'));
  }

  source(input: Element | undefined): Source {
    const element = this.follow(input);
    return cached(this.sources, element, () => ({
      element,
      values: numbersOf(at(element, 'float_array')),
      words: wordsOf(at(element, 'Name_array') ?? at(element, 'IDREF_array') ?? at(element, 'SIDREF_array')),
      size: Number(attribute(at(element, 'technique_common', 'accessor'), 'stride')) || 1,
    }));
  }

  input(parent: Element | undefined, semantic: string): Source {
    return this.source(childrenOf(parent, 'input').find((input) => attribute(input, 'semantic') === semantic));
  }
}

/** COLLADA writes matrices row by row. */
export function matrixAt(values: number[], index = 0): number[] {
  return Array.from({ length: 16 }, (_, i) => values[index * 16 + (i % 4) * 4 + (i >> 2)]);
}
