import { gzipSync } from 'node:zlib';
import type { FlatLayer, FlatLayout } from '../../layout/write/flat-layout';
import { writeGds } from '../../layout/write/gds';
import { writeOasis } from '../../layout/write/oasis';
import type { NodeId } from '../../plan/plan';
import { UnsupportedError } from '../../script/host';
import type { ScriptTarget } from '../../script/results';
import type { Elements } from '../../script/world';
import { groupBy } from '../../support/group';

/** Refuses a format that we cannot write. */
export function writerOf(file: string): (layout: FlatLayout) => Buffer {
  const [, format, packed] = /\.(gds2?|gdsii|oas|oasis)(\.gz)?$/i.exec(file) ?? [];
  if (format === undefined)
    throw new UnsupportedError(`A target other than GDSII or OASIS (${file}) is not supported.`);
  const write = /^gds/i.test(format) ? writeGds : writeOasis;
  return (layout) => {
    const bytes = Buffer.concat([...write(layout)]);
    return packed ? gzipSync(bytes) : bytes;
  };
}

/** As in KLayout, layers that have only a name get the numbers after the highest. */
function numbersOf(names: string[]): Map<string, number[]> {
  const pairs = names.map((name) => /^(\d+)\/(\d+)$/.exec(name)?.slice(1).map(Number));
  let last = Math.max(0, ...pairs.map((pair) => pair?.[0] ?? 0));
  return new Map(names.map((name, i) => [name, pairs[i] ?? [++last, 0]]));
}

function flatLayer([layer, datatype]: number[], elements: Elements): FlatLayer {
  if (elements.kind === 'polygons') return { layer, datatype, polygons: elements.polygons };
  return { layer, datatype, ...(elements.kind === 'texts' ? { texts: elements } : { edges: elements.coordinates }) };
}

export function flatLayoutOf(target: ScriptTarget, elements: ReadonlyMap<NodeId, Elements>, dbu: number): FlatLayout {
  const numbers = numbersOf([...new Set(target.layers.map(({ layer }) => layer))]);
  const cells = [...groupBy(target.layers, ({ cell }) => cell)].map(([name, layers]) => ({
    name,
    layers: layers.map(({ layer, node }) => flatLayer(numbers.get(layer) as number[], elements.get(node) as Elements)),
  }));
  return { dbu, cells: cells.length > 0 ? cells : [{ name: target.cell, layers: [] }] };
}
