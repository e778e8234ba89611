import { linesOf } from '../../src/support/files/lines';

async function read(bytes: Buffer, chunkSize: number) {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.subarray(at, at + chunkSize);
  }
  const lines: string[] = [];
  for await (const line of linesOf(chunks())) lines.push(line);
  return lines;
}

test.each([
  ['UTF-8', Buffer.from('1 µm\n\nb')],
  ['UTF-8 with a mark and CRLF', Buffer.from('\ufeff1 µm\r\n\r\nb\r\n')],
  ['lines that end in CR', Buffer.from('1 µm\r\rb\r')],
  ['UTF-16', Buffer.from('\ufeff1 µm\r\n\r\nb\r\n', 'utf16le')],
])('reads %s, wherever the chunks end', async (_, bytes) => {
  for (const size of [1, 3, 100]) expect(await read(bytes, size)).toEqual(['1 µm', '', 'b']);
});

test('reads input that is shorter than a byte-order mark', async () => {
  expect([await read(Buffer.from(''), 1), await read(Buffer.from('a\n'), 1)]).toEqual([[], ['a']]);
});
