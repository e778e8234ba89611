import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { read as readGds } from '../../src/layout/gds/reader';
import { Input } from '../../src/layout/input/input';
import { read as readOasis } from '../../src/layout/oasis/reader';
import { readLayout } from '../../src/layout/read';
import * as gds from '../support/gds';
import * as oasis from '../support/oasis';
import { SAMPLES } from './fuzz/samples';
import { read, readShapes, shapesOf, topOf } from './reading';

const folder = mkdtempSync(join(tmpdir(), 'input-'));
afterAll(() => rmSync(folder, { recursive: true }));

const FILES = {
  gds: gds.library([gds.cell('TOP', gds.box('1/0', 0, 0, 10, 20))]),
  oasis: oasis.file(oasis.cell('TOP', oasis.rectangle(0, 0, 10, 20))),
  xml: Buffer.from('<layout><rect layer="1/0" x1="0" y1="0" x2="0.01" y2="0.02"/></layout>'),
};

describe.each(Object.entries(FILES))('%s', (format, bytes) => {
  test.each([
    ['plain', bytes],
    ['gzip', gzipSync(bytes)],
    ['gzip in two members', Buffer.concat([gzipSync(bytes.subarray(0, 9)), gzipSync(bytes.subarray(9))])],
    ['brotli', brotliCompressSync(bytes)],
    ['gzip of brotli', gzipSync(brotliCompressSync(bytes))],
  ])('is told by content when %s', async (_, content) => {
    const file = join(folder, 'misnamed.txt');
    writeFileSync(file, content);
    const layout = await readLayout(file);
    expect([layout.format, shapesOf(layout)]).toEqual([format, ['0 0 10 20']]);
  });

  test('is refused if its gzip is cut short or fails its checksum', async () => {
    const packed = gzipSync(bytes);
    await expect(read(packed.subarray(0, -3))).rejects.toThrow(/^chip: the file is cut short/);
    packed[packed.length - 6] ^= 1;
    await expect(read(packed)).rejects.toThrow(/gzip data cannot be unpacked/);
  });
});

test('"-" is standard input', () => {
  const module = JSON.stringify(join(__dirname, '../../dist/layout/read.js'));
  const script = `require(${module}).readLayout('-').then((layout) => console.log(layout.cells[0].name))`;
  expect(execFileSync(process.execPath, ['-e', script], { input: gzipSync(FILES.gds), encoding: 'utf8' })).toBe(
    'TOP\n',
  );
});

test.each([
  ['', /empty/],
  ['\ufeff \r\n', /empty/],
  [gzipSync(''), /empty/],
  ['version https://git-lfs.github.com/spec/v1\noid sha256:00\n', /Git LFS pointer/],
  ['%SEMI-OASIS\n\x01', /line ends/],
  ['PK\x03\x04', /zip archive/],
  ['<!DOCTYPE html><html>', /web page/],
  ['{ "name": "deck" }', /--rules/],
  ['VERSION 5.8 ;\nDESIGN top ;', /LEF or DEF/],
  ['Dear colleague, here is the layout.', /not a GDSII, OASIS or XML layout/],
])('%j is refused as what it is', async (content, cause) => {
  await expect(read(content)).rejects.toThrow(cause);
});

test('a missing file and a folder are refused as what they are', async () => {
  await expect(readLayout(join(folder, 'none.gds'))).rejects.toThrow(/none\.gds: there is no such file/);
  await expect(readLayout(folder)).rejects.toThrow(/folder/);
});

test('unpacking stops at its limit', async () => {
  const zeros = gzipSync(Buffer.alloc(2 ** 24));
  const bomb = gzipSync(Buffer.concat([gzipSync(FILES.gds), ...new Array(1000).fill(zeros)]));
  await expect(read(bomb)).rejects.toThrow(/unpacks to more than 5\d\d MiB/);
});

test('a layout of many windows is read whole', async () => {
  const boxes = Buffer.concat(new Array(50_000).fill(gds.box('1/0', 1, 2, 3, 4)));
  const layout = await read(gzipSync(gds.library([gds.cell('TOP', boxes)])));
  expect(topOf(layout).shapes.get('1/0').boxes).toHaveLength(200_000);
});

test('a record may be longer than a window', async () => {
  const property = [28, 0x14, oasis.string('p'), 11, oasis.string(Buffer.alloc(5 * 2 ** 20))];
  const file = oasis.file(oasis.cell('TOP', property, oasis.rectangle(0, 0, 1, 1)));
  expect(await readShapes(gzipSync(file))).toEqual(['0 0 1 1']);
});

test.each([
  ['GDSII', readGds, SAMPLES.gds[0]],
  ['OASIS', readOasis, SAMPLES.oasis[0]],
  ['OASIS with a block and a checksum', readOasis, SAMPLES.oasis[1]],
])('%s reads the same wherever a window ends', async (_, reader, bytes) => {
  const readFrom = async (windowEnd: number) => {
    async function* rest() {
      yield bytes.subarray(windowEnd);
    }
    const input = new Input({ file: 'chip', size: bytes.length }, rest());
    input.bytes = bytes.subarray(0, windowEnd);
    const { cells } = await reader(input, {});
    return JSON.stringify(cells, (_, value) =>
      value instanceof Map ? [...value] : ArrayBuffer.isView(value) ? String(value) : value,
    );
  };
  const whole = await readFrom(bytes.length);
  for (let windowEnd = 13; windowEnd < bytes.length; windowEnd++) expect(await readFrom(windowEnd)).toBe(whole);
});
