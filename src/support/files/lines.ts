import { TextDecoder } from 'node:util';
import { CheckError } from '../errors';
import { markedEncoding } from './text';

/** A carriage return at the end of a chunk may be half of a break, so it waits. */
const LINE_BREAK = /\r?\n|\r(?!$)/;
/** The longest byte-order mark. */
const MARK_LENGTH = 4;

function decoderFor(start: Uint8Array): TextDecoder {
  const encoding = markedEncoding(start);
  if (encoding?.startsWith('utf-32')) throw new CheckError('the input is UTF-32. Save it as UTF-8.');
  return new TextDecoder(encoding);
}

/** The lines of a stream as they arrive. It is UTF-8, or UTF-16 as PowerShell writes it. */
export async function* linesOf(stream: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let start = Buffer.alloc(0);
  let rest = '';
  for await (let bytes of stream) {
    if (!decoder) {
      bytes = start = Buffer.concat([start, bytes]);
      if (start.length < MARK_LENGTH) continue;
      decoder = decoderFor(start);
    }
    const lines = (rest + decoder.decode(bytes, { stream: true })).split(LINE_BREAK);
    rest = lines.pop() ?? '';
    yield* lines;
  }
  rest += decoder ? decoder.decode() : decoderFor(start).decode(start);
  if (rest !== '') yield* rest.replace(/\r?\n$|\r$/, '').split(LINE_BREAK);
}
