import { isUtf8 } from 'node:buffer';

/** Binary formats name no encoding: UTF-8 if the bytes are valid as that, else Latin-1. Padding begins with a zero. */
export function decodeName(bytes: Buffer, start: number, limit: number): string {
  let end = start;
  while (end < limit && bytes[end] !== 0) end++;
  const text = bytes.toString('utf8', start, end);
  return text.includes('\ufffd') && !isUtf8(bytes.subarray(start, end)) ? bytes.toString('latin1', start, end) : text;
}
