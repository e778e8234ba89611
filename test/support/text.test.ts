import { decodeText } from '../../src/support/files/text';

const TEXT = '{ "a": "0.14 µm €" }\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (letter) => letter.codePointAt(0)).buffer);

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['CRLF', Buffer.from(TEXT.replace('\n', '\r\n'))],
  ['UTF-16LE with a mark', utf16(`\ufeff${TEXT}`)],
  ['UTF-16BE with a mark', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-16LE', utf16(TEXT)],
  ['UTF-16BE', utf16(TEXT).swap16()],
  ['UTF-32LE with a mark', utf32(`\ufeff${TEXT}`)],
  ['UTF-32BE', utf32(TEXT).swap32()],
])('%s gives the same text', (_, bytes) => {
  expect(decodeText(bytes, 'f')).toBe(TEXT);
});

test('a declared code page is used', () => {
  const bytes = Buffer.from('<?xml version="1.0" encoding="windows-1252"?>\xb5\x80', 'latin1');
  expect(decodeText(bytes, 'f')).toMatch(/µ€$/);
});

test('a stale UTF-16 declaration in a UTF-8 file does no harm', () => {
  expect(decodeText(Buffer.from('<?xml version="1.0" encoding="utf-16"?>µ'), 'f')).toMatch(/>µ$/);
});

test('an undeclared or unknown code page is refused', () => {
  expect(() => decodeText(Buffer.from('a\nb\n\xb5m', 'latin1'), 'f')).toThrow(/^f:3: .*UTF-8/);
  expect(() => decodeText(Buffer.from('<?xml version="1.0" encoding="nonesuch"?>'), 'f')).toThrow(/nonesuch/);
});
