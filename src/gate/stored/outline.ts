// Reads a report as sweepdrc writes it, with one entry of a list on each line, without holding its text.
import { closeSync, openSync, readSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';

const CHUNK_BYTES = 1 << 16;
/** No key of a report is this. */
const SLOT = '\n';

export type LongList = 'violations' | 'fixed';

/** Takes the entries of one long list, each with its line. `list` is the empty array that stands for it. */
export type Sink = (name: LongList, list: unknown[]) => (entry: unknown, line: string) => void;

export function startsAsOurs(file: string): boolean {
  const descriptor = openSync(file, 'r');
  try {
    const start = Buffer.alloc(100);
    return /^\{\r?\n {2}"version": \d+,\r?\n {2}"tool": \{"name"/.test(
      start.toString('latin1', 0, readSync(descriptor, start)),
    );
  } finally {
    closeSync(descriptor);
  }
}

export function* linesOfFile(file: string): Generator<string> {
  const descriptor = openSync(file, 'r');
  const [buffer, decoder] = [Buffer.alloc(CHUNK_BYTES), new StringDecoder()];
  let rest = '';
  try {
    for (let length; (length = readSync(descriptor, buffer)) > 0;) {
      const lines = decoder.write(buffer.subarray(0, length)).split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      yield* lines;
    }
    yield rest;
  } finally {
    closeSync(descriptor);
  }
}

/** The object that a line holds whole, without its comma. */
function entryIn(line: string): string | undefined {
  const entry = line.endsWith(',') ? line.slice(0, -1) : line;
  return entry.startsWith('{') && entry.endsWith('}') ? entry : undefined;
}

/** The report without the entries of its long lists, which go to `sink`. Other text than ours is a SyntaxError. */
export function parseByLines(lines: Iterable<string>, sink: Sink): unknown {
  const lists: unknown[][] = [];
  const outline: string[] = [];
  let take: ReturnType<Sink> | undefined;
  for (const whole of lines) {
    const line = whole.trim();
    if (take && line.startsWith(']')) {
      take = undefined;
      outline.push(line.slice(1));
    } else if (take) {
      const entry = entryIn(line);
      if (entry === undefined) throw new SyntaxError('an entry has no line of its own');
      take(JSON.parse(entry), entry);
    } else {
      const name = /^"(violations|fixed|placements)": \[$/.exec(line)?.[1] as LongList | 'placements' | undefined;
      outline.push(name ? `"${name}": ${JSON.stringify({ [SLOT]: lists.length })}` : line);
      if (!name) continue;
      const list: unknown[] = [];
      lists.push(list);
      take = name === 'placements' ? (entry) => list.push(entry) : sink(name, list);
    }
  }
  return JSON.parse(outline.join('\n'), (_, value: { [SLOT]?: number } | null) => lists[value?.[SLOT] ?? -1] ?? value);
}
