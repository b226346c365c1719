import { PolymatError } from '@polymat/poly-core';

// Every JavaScript host has this class, but the language's own types do not.
declare const TextDecoder: new (
  encoding: string,
  options?: { fatal: boolean },
) => { decode(bytes: Uint8Array): string };

/** The bytes 0x80 to 0x9f of Windows-1252. Some hosts decode them as Latin-1, which lacks them. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The text of a file in UTF-8, UTF-16 or Windows-1252, with `\n` for every line end. */
export function decodeText(source: string | Uint8Array): string {
  const text = typeof source === 'string' ? source : decodeBytes(source);
  // eslint-disable-next-line no-control-regex -- DOS ends a file with this character
  return text.replace(/^\ufeff+|\x1a$/g, '').replace(/\r+\n?|[\u2028\u2029]/g, lineEnds);
}

/** A text without the fences that Markdown puts around code. */
export function withoutFences(text: string): string {
  return text.replace(/^```\w*[ \t]*$/gm, '');
}

function lineEnds(found: string): string {
  return found.endsWith('\n') ? '\n' : '\n'.repeat(found.length);
}

function decodeBytes(bytes: Uint8Array): string {
  const text = decodeUtf16(bytes) ?? decodeUtf8(bytes) ?? decodeWindows1252(bytes);
  if (!text.includes('\0')) return text;
  const isArchive = text.startsWith('PK');
  throw new PolymatError(
    isArchive ? 'bad-input' : 'parse',
    isArchive
      ? 'This is a workbook or another archive. Save the sheet as CSV, or the script as text.'
      : 'This is neither a text in UTF-8, UTF-16 or Windows-1252, nor a MAT file of level 5.',
  );
}

/** Without a byte-order mark, UTF-16 shows in the zero half of each plain character. */
function decodeUtf16(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, 200);
  const isZeroHalf = (parity: number): boolean =>
    4 * start.filter((byte, k) => byte === 0 && k % 2 === parity).length > start.length;
  const isLittle = bytes[0] === 0xff && bytes[1] === 0xfe;
  const isBig = bytes[0] === 0xfe && bytes[1] === 0xff;
  if (isLittle || (!isBig && isZeroHalf(1))) return new TextDecoder('utf-16le').decode(bytes);
  if (!isBig && !isZeroHalf(0)) return undefined;
  return new TextDecoder('utf-16le').decode(bytes.map((_, k) => bytes[k ^ 1]));
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder('latin1')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
}
