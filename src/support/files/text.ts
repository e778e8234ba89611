import { CheckError } from '../errors';

const DECLARED_ENCODING = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([ !#-&(-~]+)["']/i;

/** The encoding that a byte-order mark gives, or the zero bytes around a first ASCII letter. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if (c === 0 && d === 0 && ((a === 0xff && b === 0xfe) || (a > 0 && b === 0))) return 'utf-32le';
  if (a === 0 && b === 0 && ((c === 0xfe && d === 0xff) || (c === 0 && d > 0))) return 'utf-32be';
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0)) return 'utf-16be';
  return undefined;
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const label = DECLARED_ENCODING.exec(Buffer.from(bytes.subarray(0, 256)).toString('latin1'))?.[1];
  // Editors save as UTF-8 and leave the declaration. It could be read as single bytes, so the file is not wide.
  return label === undefined || /^(utf|ucs|unicode)/i.test(label) ? undefined : label;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) text += String.fromCodePoint(view.getUint32(at, littleEndian));
  return text;
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string {
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding === 'utf-32le');
  const decoder = new TextDecoder(encoding, { fatal: true });
  // In one piece, some releases of Node decode windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function isKnownEncoding(encoding: string): boolean {
  try {
    return encoding.startsWith('utf-32') || new TextDecoder(encoding).encoding !== '';
  } catch {
    return false;
  }
}

function firstBadLine(bytes: Uint8Array, encoding: string): number | undefined {
  if (encoding.startsWith('utf-32')) return undefined;
  const text = new TextDecoder(encoding).decode(bytes);
  return new LineIndex(text).lineAt(Math.max(0, text.indexOf('\ufffd')));
}

/**
 * A text file's content, without byte-order mark and with \n for every line end.
 * An encoding that is neither marked, declared nor UTF-8 is refused, not guessed.
 */
export function decodeText(bytes: Uint8Array, file: string): string {
  const encoding = markedEncoding(bytes) ?? declaredEncoding(bytes) ?? 'utf-8';
  if (!isKnownEncoding(encoding)) {
    throw new CheckError(`the declared encoding "${encoding}" is not known. Save the file as UTF-8.`, {
      file,
      line: 1,
    });
  }
  let text: string;
  try {
    text = decodeStrictly(bytes, encoding);
  } catch {
    throw new CheckError(`this is not valid ${encoding.toUpperCase()} text. Save the file with the encoding UTF-8.`, {
      file,
      line: firstBadLine(bytes, encoding),
    });
  }
  // A DOS end-of-file mark is still left by `copy` on Windows.
  const end = text.endsWith('\x1a') ? text.length - 1 : text.length;
  return text
    .slice(0, end)
    .replace(/^\ufeff+/, '')
    .replace(/\r\n?/g, '\n');
}

/** Turns offsets in a text into lines and columns, both counted from 1. */
export class LineIndex {
  private readonly starts: number[] = [0];

  constructor(text: string) {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1);
  }

  lineAt(offset: number): number {
    let low = 0;
    let high = this.starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  positionAt(offset: number): { line: number; column: number } {
    const line = this.lineAt(offset);
    return { line, column: offset - this.starts[line - 1] + 1 };
  }
}
