import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { type Layout, PLACEMENT_SIZE, PlacementField as Field } from '../../../src/layout/model';
import { readLayout } from '../../../src/layout/read';
import { CheckError } from '../../../src/support/errors';
import { SAMPLES } from './samples';

export type Format = keyof typeof SAMPLES;
export const FORMATS = Object.keys(SAMPLES) as Format[];

/** A whole number below the limit. */
type Random = (limit: number) => number;

function randomFrom(seed: number): Random {
  let state = seed;
  return (limit) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) % limit;
  };
}

const hex = (words: string) => words.split(' ').map((word) => Buffer.from(word, 'hex'));
const EXTREMES: Record<Format, Buffer[]> = {
  gds: hex('0000 0001 0004 7fff 8000 ffff 7fffffff 80000000 ffffffff 7fffffffffffffff 0010000000000000'),
  oasis: hex(
    '00 7f ff7f ffff7f ffffff7f ffffffff07 ffffffff0f ffffffffffffff0f ffffffffffffffffffff01 07000000000000f07f',
  ),
  xml: '< > " & / = , - . e9 e-9 e999 99999 0 NaN <!-- <![CDATA[ <? <a> </cell> &#0; &metal; &#x110000; __proto__ LEAF MID'
    .split(' ')
    .map((word) => Buffer.from(word)),
};

function mutate(bytes: Buffer, format: Format, random: Random) {
  const at = random(bytes.length + 1);
  const splice = (removed: number, added: Buffer) =>
    Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
  const extreme = EXTREMES[format][random(EXTREMES[format].length)];
  const from = random(bytes.length + 1);
  const mutations = [
    () => splice(1, Buffer.of(bytes[at] ^ (1 << random(8)))),
    () => splice(1, Buffer.of(random(256))),
    () => splice(extreme.length, extreme),
    () => splice(random(2), extreme),
    () => splice(1 + random(16), Buffer.alloc(0)),
    () => splice(0, bytes.subarray(from, from + 2 * random(40))),
    () => (random(4) === 0 ? bytes.subarray(0, at) : splice(1, bytes.subarray(from, from + 1))),
  ];
  return mutations[random(mutations.length)]();
}

/** The damaged file that belongs to a seed. */
export function mutant(format: Format, seed: number) {
  const random = randomFrom(Math.imul(seed, 0x2545f491));
  let bytes: Buffer = SAMPLES[format][random(4) === 0 ? SAMPLES[format].length - 1 : 0];
  for (let left = 1 + random(2) * random(5); left > 0; left--) bytes = mutate(bytes, format, random);
  const packing = random(40);
  if (packing > 1) return bytes;
  bytes =
    packing === 0 ? gzipSync(bytes) : brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 2 } });
  return random(2) === 0 ? bytes : mutate(bytes, format, random);
}

/** The first promise of the Layout type that this one breaks. */
function brokenPromise({ dbu, cells, topCells }: Layout) {
  if (!(dbu > 0 && dbu < Infinity)) return `the database unit is ${dbu}`;
  if (topCells.some((index) => cells[index]?.kind !== 'drawn')) return 'a top cell is not a drawn cell';
  for (const [index, { placements, shapes }] of cells.entries()) {
    for (let at = 0; at < placements.length; at += PLACEMENT_SIZE) {
      if (placements[at + Field.cell] >= index) return 'a cell comes before one that it places';
      if (placements[at + Field.columns] < 1 || placements[at + Field.rows] < 1) return 'an array is empty';
    }
    for (const { boxes, points, polygonStarts, notes } of shapes.values()) {
      if (boxes.some((value, at) => at % 4 < 2 && value >= boxes[at + 2])) return 'a box has no area';
      if (polygonStarts.some((start, i) => i > 0 && start < polygonStarts[i - 1] + 3)) return 'a polygon is too short';
      if (2 * polygonStarts[polygonStarts.length - 1] !== points.length) return 'points belong to no polygon';
      if (notes && notes.length !== boxes.length / 4 + polygonStarts.length - 1) return 'notes and shapes differ';
    }
  }
  return undefined;
}

/** Reads a mutant. Anything but a sound layout or a short refusal that names the file is thrown. */
export async function tryMutant(format: Format, seed: number): Promise<'read' | 'refused'> {
  const options = {
    bytes: mutant(format, seed),
    layers: seed % 5 === 0 ? ['2/5'] : undefined,
    allowMissingCells: seed % 2 === 0,
  };
  try {
    const broken = brokenPromise(await readLayout('mutant', options));
    if (broken) throw new Error(broken);
    return 'read';
  } catch (error) {
    if (error instanceof CheckError && /^mutant\P{Cc}{10,1500}$/u.test(error.message)) return 'refused';
    throw new Error(`${format}, seed ${seed}: ${(error as Error).stack}`, { cause: error });
  }
}
