import { type End, endsOf } from './junctions';
import type { Region } from './region';

/** All ends in the columns that hold the end of a loose edge, and a flag for each end of a flat edge among them. */
export function looseColumns(region: Region): { ends: End[]; aside?: Uint8Array } {
  const ends: End[] = [];
  for (let edge = region.flat.length >> 2; edge < region.edgeCount; edge++) ends.push(...endsOf(region, edge));
  return { ends, aside: setAside(region, ends) };
}

/** Adds to the loose ends the flat ones that share a column with one, and flags these. */
function setAside(region: Region, ends: End[]): Uint8Array | undefined {
  if (ends.length === 0) return undefined;
  const columns = new Set(ends.map((end) => end.x));
  const flags = new Uint8Array(region.flat.length >> 1);
  for (let end = 0; end < flags.length; end++) {
    if (!columns.has(region.flat[4 * (end >> 1) + 1 + (end & 1)])) continue;
    flags[end] = 1;
    ends.push(endsOf(region, end >> 1)[end & 1]);
  }
  return flags;
}
