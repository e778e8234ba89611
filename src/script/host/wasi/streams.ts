import { StringDecoder } from 'node:string_decoder';
import { fail, type FileSystem, type OpenFile } from './files';

/** prelude/calls.rb opens this. */
const CALLS = '/<calls>';
const LINE_FEED = 10;

/** The two ways out of Ruby. */
export interface Outside {
  print(stream: 'stdout' | 'stderr', text: string): void;
  /** Takes one line of JSON, and returns one. */
  answer(request: string): string;
}

function stream(read: OpenFile['read'], write: (bytes: Uint8Array) => void): OpenFile {
  return {
    facts: () => ({ kind: 'other', size: 0, changedAt: 0, inode: 0 }),
    read,
    write: (bytes) => (write(bytes), bytes.length),
    resize: () => fail('EINVAL'),
    close: () => {},
  };
}

function output(name: 'stdout' | 'stderr', outside: Outside): OpenFile {
  const decoder = new StringDecoder();
  return stream(
    () => 0,
    (bytes) => {
      const text = decoder.write(bytes);
      if (text !== '') outside.print(name, text);
    },
  );
}

/** Each line that is written is a request. Its answer is read as a length of four bytes, and that many bytes. */
function calls(outside: Outside): OpenFile {
  let request: Buffer[] = [];
  let answer = Buffer.alloc(0);
  const read = (into: Uint8Array): number => {
    const count = answer.copy(into);
    answer = answer.subarray(count);
    return count;
  };
  return stream(read, (bytes) => {
    request.push(Buffer.from(bytes));
    if (bytes.at(-1) !== LINE_FEED) return;
    const line = Buffer.concat(request).toString();
    request = [];
    answer = Buffer.from(`size${outside.answer(line)}`);
    answer.writeUInt32LE(answer.length - 4);
  });
}

/** The descriptors that Ruby starts with. Its standard input is empty. */
export function standardStreams(outside: Outside): Map<number, OpenFile> {
  const input = stream(
    () => 0,
    () => fail('EBADF'),
  );
  return new Map([
    [0, input],
    [1, output('stdout', outside)],
    [2, output('stderr', outside)],
  ]);
}

/** Adds the file through which Ruby calls out. */
export function withCalls(files: FileSystem, outside: Outside): FileSystem {
  return { ...files, open: (path, mode) => (path === CALLS ? calls(outside) : files.open(path, mode)) };
}
