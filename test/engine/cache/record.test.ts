import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect, types } from 'node:util';
import { digestOf } from '../../../src/support/hashing/digest';
import { readRecord, writeRecord } from '../../../src/engine/cache/record';
import { folderWith } from '../../support/folder';

const shared = new Int32Array(new SharedArrayBuffer(8)).fill(-7);
const value = {
  numbers: [0.1, -0, Infinity, NaN, undefined, null],
  part: Float64Array.of(1, 2, 3).subarray(1),
  nested: new Map([['µ', new Set([Uint8Array.of(9), new Int32Array(0)])]]),
  shared,
};

function written() {
  const folder = folderWith();
  const file = join(folder, 'a.result');
  return { folder, file, size: writeRecord(file, value), bytes: readFileSync(file) };
}

describe('a record', () => {
  test('gives back all that threads can send, and shared memory as such', () => {
    const { folder, file, size, bytes } = written();
    const read = readRecord<typeof value>(file);
    expect(inspect(read, { depth: 9 })).toBe(inspect(value, { depth: 9 }));
    expect([read?.shared.buffer, read?.part.buffer].map(types.isSharedArrayBuffer)).toEqual([true, false]);
    expect([size, readdirSync(folder)]).toEqual([bytes.length, ['a.result']]);
  });

  test('is missing if any byte is changed, the version included, or if it is cut anywhere', () => {
    const { file, bytes } = written();
    const isRead = (content: Uint8Array) => (writeFileSync(file, content), readRecord(file) !== undefined);
    const changed = (at: number) => bytes.map((byte, index) => (index === at ? byte ^ 0x41 : byte));
    expect([...bytes.keys()].filter((at) => isRead(changed(at)) || isRead(bytes.subarray(0, at)))).toEqual([]);
    expect(isRead(bytes)).toBe(true);
  });

  test('is missing under another name, and where there is a folder or nothing', () => {
    const { folder, file } = written();
    renameSync(file, join(folder, 'b.result'));
    expect([join(folder, 'b.result'), file, folder].map(readRecord)).toEqual([undefined, undefined, undefined]);
  });
});

test('a digest tells apart what JSON does not, but not the order of keys', () => {
  const values = [
    ...[null, undefined, Infinity, -Infinity, NaN, 'null', 1, '1', [], [undefined], {}, ['a,b'], ['a', 'b']],
    ...[new Map(), new Map([[1, 2]]), new Map([[1, 3]]), new Set([1]), [1], [[1], 2], [1, [2]]],
    ...[Int32Array.of(1), Int32Array.of(2), Uint32Array.of(1)],
    [Uint8Array.of(1, 2), Uint8Array.of(3)],
    [Uint8Array.of(1), Uint8Array.of(2, 3)],
  ];
  expect(new Set(values.map(digestOf)).size).toBe(values.length);
  expect(digestOf({ a: 1, b: [2] })).toBe(digestOf({ b: [2], a: 1 }));
});
