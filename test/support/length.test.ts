import { parseArea, parseLength } from '../../src/support/length';

test.each([0.14, '0.14', '.14', '140nm', ' 140 NM ', '0.14um', '0.14 µm', '0.14μm', '1.4e-1', '0.00014mm'])(
  '%p is exactly 0.14 µm',
  (value) => expect(parseLength(value, {})).toBe(0.14),
);

test.each([0.083, '0.083', '83000nm2', '0.083 µm²', '0.083um^2'])('%p is exactly 0.083 µm²', (value) => {
  expect(parseArea(value, {})).toBe(0.083);
});

test('a decimal comma is named', () => {
  expect(() => parseLength('0,14um', { file: 'f', line: 2 })).toThrow(/^f:2: "0,14um" has a decimal comma/);
});

test.each(['', 'wide', '0x10', '1 2', '1um2', '3in', '1e999', NaN])('%p is no length', (value) => {
  expect(() => parseLength(value, {})).toThrow(/not a length/);
});

test('a length is no area', () => {
  expect(() => parseArea('140nm', {})).toThrow(/not an area/);
});
