import { decodeStrictly, guessCodePage } from './codePages';

/** Windows PowerShell and Notepad write UTF-16, and mark it. Without the mark, a zero byte at the start tells. */
function wideEncodingOf([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : undefined;
}

/** Gives undefined for a code page: it bears no mark, and guessing one would garble names. */
export function decodeUnicode(bytes: Uint8Array): string | undefined {
  return decodeStrictly(bytes, wideEncodingOf(bytes) ?? 'utf-8');
}

/** Decodes files that old tools write. What is not Unicode is read in the code page that suits it best. */
export function decodeText(bytes: Uint8Array): string {
  return decodeUnicode(bytes) ?? new TextDecoder(guessCodePage(bytes)).decode(bytes);
}

/** Tools declare UTF-8 or Latin-1 whatever they write, so only other declarations are believed. */
export function decodeXml(bytes: Uint8Array): string {
  const head = Buffer.from(bytes.subarray(0, 200)).toString('latin1');
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(head)?.[1];
  if (!declared || /^(utf|iso-8859-1$|latin-?1$|(us-)?ascii$|windows-1252$)/i.test(declared)) return decodeText(bytes);
  // Any bytes are valid in a code page of one byte a character, so a file that was saved again as UTF-8 would pass.
  const resaved = /125\d|8859|koi/i.test(declared) ? decodeUnicode(bytes) : undefined;
  return (
    resaved ??
    decodeStrictly(bytes, declared.replace(/^(cp|ms)932$/i, 'sjis').replace(/^(cp|ms)936$/i, 'gbk')) ??
    decodeText(bytes)
  );
}
