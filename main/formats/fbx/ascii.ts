import { InputError } from '@main/base/errors';
import { DEEPEST_RECORD, type FbxRecord, type FbxValue } from './records';

const TOKEN = /;.*|"([^"]*)"|([\w|-]+):|([{}])|([^\s,{}";]+)/g;

function valueOf(word: string): FbxValue {
  const number = Number(word);
  return Number.isNaN(number) || (/^-?\d{16,}$/.test(word) && !Number.isSafeInteger(number)) ? word : number;
}

export function parseAsciiFbx(text: string): FbxRecord[] {
  const top: FbxRecord = { name: '', values: [], children: [] };
  const open = [top];
  const damaged = new InputError('It is no FBX file, or is cut short or damaged.');
  for (const match of text.matchAll(TOKEN)) {
    const [, quoted, name, brace, word] = match as (string | undefined)[];
    const { children } = open[open.length - 1];
    const last = children.at(-1);
    if (name !== undefined) children.push({ name, values: [], children: [] });
    else if (quoted !== undefined) last?.values.push(quoted.replaceAll('&quot;', '"'));
    else if (word !== undefined) last?.values.push(valueOf(word));
    else if (brace === '}') open.pop();
    else if (brace && last) open.push(last);
    if (!open.length || open.length > DEEPEST_RECORD) throw damaged;
  }
  if (open.length > 1) throw damaged;
  return top.children;
}
