import { isUtf8 } from 'node:buffer';

/** Binary formats name no encoding: UTF-8 if the bytes are valid as that, else Latin-1. Zeros at the end are padding. */
export function decodeName(bytes: Buffer, start: number, end: number): string {
  while (end > start && bytes[end - 1] === 0) end--;
  const text = bytes.toString('utf8', start, end);
  return text.includes('\ufffd') && !isUtf8(bytes.subarray(start, end)) ? bytes.toString('latin1', start, end) : text;
}
