import { expect, test } from 'vitest';
import { otherReadingsOf } from '@main/base/codePages';
import { decodeText, decodeXml } from '@main/base/decodeText';

const bytes = (before: string, hex: string) => Buffer.concat([Buffer.from(before), Buffer.from(hex, 'hex')]);

test.each([
  ['木箱', '96d894a0'],
  ['テーブル', '8365815b8375838b'],
  ['木箱', 'c4becfe4'],
  ['桌子01', 'd7c0d7d33031'],
  ['Box_材质', '426f785fb2c4d6ca'],
  ['Ящик', 'dff9e8ea'],
  ['стол_1', 'f1f2eeeb5f31'],
  ['Größe', '4772f6df65'],
  ['Ação é', '41e7e36f20e9'],
])('%s is read without a declaration', (name, hex) => {
  expect(decodeText(bytes('o ', hex))).toBe(`o ${name}`);
});

test('a declared encoding beats the guess, and a wrong guess can be undone', () => {
  const head = '<?xml version="1.0" encoding="EUC-KR"?>';
  expect(decodeXml(bytes(head, 'b3aab9ab'))).toBe(`${head}나무`);
  expect(otherReadingsOf(decodeText(bytes('', 'b3aab9ab')))).toContain('나무');
});
