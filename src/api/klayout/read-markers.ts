// Reads where the items of a report database lie. Reports can be larger than any string, so it reads in pieces.
import { createReadStream } from 'node:fs';
import type { Box } from '../../findings/model';
import { CheckError } from '../../support/errors';
import { readError } from '../../support/files/read-error';

/** By rule, in micrometres, in the coordinates of each item's cell. An item without a shape lies at the origin. */
export type MarkerBoxes = Map<string, Box[]>;

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const ITEM_END = '</item>';
const CATEGORY = /<category>([^<]*)<\/category>/;
const SHAPE = /<value>(?:\[#[^\]]*\] *)?(?:polygon|edge-pair|edge|box|path|label): *(\([^<]*)/g;
const QUOTED = /'((?:\\.|[^'\\])*)'|"((?:\\.|[^"\\])*)"/gs;
const POINT = /(-?[\d.]+(?:e[-+]?\d+)?),(-?[\d.]+(?:e[-+]?\d+)?)/g;

const fromXml = (text: string): string =>
  text.replace(/&(?:#(x?[\da-f]+)|(\w+));/gi, (whole, code: string | undefined, name: string) =>
    code === undefined ? (ENTITIES[name] ?? whole) : String.fromCodePoint(Number(`0${code}`)),
  );

const unquoted = (path: string): string =>
  path.replace(QUOTED, (_, single?: string, double?: string) => (single ?? double ?? '').replace(/\\(.)/gs, '$1'));

function boxOf(item: string): Box {
  let box: Box | undefined;
  for (const [, shape] of item.matchAll(SHAPE)) {
    for (const point of fromXml(shape).replace(QUOTED, '').matchAll(POINT)) {
      const [x, y] = [Number(point[1]), Number(point[2])];
      box ??= [x, y, x, y];
      box = [Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y)];
    }
  }
  return box ?? [0, 0, 0, 0];
}

export async function readMarkerBoxes(file: string): Promise<MarkerBoxes> {
  const boxes: MarkerBoxes = new Map();
  let rest = '';
  try {
    for await (const piece of createReadStream(file, 'utf8') as AsyncIterable<string>) {
      const parts = (rest + piece).split(ITEM_END);
      rest = parts.pop() as string;
      for (const part of parts) {
        const item = part.slice(part.lastIndexOf('<item>'));
        const rule = unquoted(fromXml(CATEGORY.exec(item)?.[1] ?? ''));
        if (!boxes.has(rule)) boxes.set(rule, []);
        boxes.get(rule)?.push(boxOf(item));
      }
    }
  } catch (error) {
    throw readError(error, file);
  }
  if (!/<\/report-database>\s*$/.test(rest)) throw new CheckError('this is no complete report database.', { file });
  return boxes;
}
