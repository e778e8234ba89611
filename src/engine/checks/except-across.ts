import type { NodeId } from '../../plan/plan';
import { type Bounds, boundsOfPoints } from '../../geometry/bounds';
import { clip } from '../../geometry/region/clip';
import { combine } from '../../geometry/region/merge';
import type { Region } from '../../geometry/region/region';
import { ringArea } from '../../geometry/lines/rings';
import { polygonRegion } from '../../geometry/region/soup';
import type { Builder } from '../program/builder';
import { type Check, type Run, use } from '../model/step';
import type { Marker } from '../result';

/** The outline of the area between a fault's two edges. */
interface Gap {
  fault: number;
  ring: number[];
}

/** Drops the pairs of edges whose gap lies wholly in a layer. The layer is computed only where there are pairs. */
export function exceptAcross(builder: Builder, check: Check, id: NodeId): Check {
  const layer = builder.layer(id);
  if (layer === builder.empty) return check;
  const job = builder.job<Gap[], number[]>({
    uses: [use(layer, 1)],
    run: (tile, gaps = []) => {
      const cover = tile.get(layer, 1);
      return gaps.filter(({ ring }) => sticksOut(ring, cover, tile.core)).map(({ fault }) => fault);
    },
  });
  return async (run) => {
    const { faults } = await check(run);
    const gaps = Array.from({ length: faults.length }, (_, fault) => ({ fault, ring: ringOf(faults.markerAt(fault)) }));
    const wide = gaps.filter(({ ring }) => ringArea(ring) !== 0);
    const uncovered = new Set((await run.someTiles(job, byTile(run, wide))).flat());
    const exempt = new Set(wide.map(({ fault }) => fault).filter((fault) => !uncovered.has(fault)));
    return { faults: faults.filter((index) => !exempt.has(index)) };
  };
}

/** The two edges run in opposite directions, so one after the other they go around the gap. */
function ringOf(marker: Marker): number[] {
  return marker.kind === 'edgePair' ? [...marker.first, ...marker.second].map(Math.round) : [];
}

function sticksOut(ring: number[], cover: Region, core: Bounds): boolean {
  return !combine(polygonRegion(ring, core), clip(cover, boundsOfPoints(ring)), 'not').isEmpty;
}

function byTile(run: Run, gaps: Gap[]): Map<number, Gap[]> {
  const inputs = new Map<number, Gap[]>();
  for (const { fault, ring } of gaps) {
    for (const tile of run.tilesAt(boundsOfPoints(ring))) {
      const { x1, y1 } = run.tiles[tile];
      const own = inputs.get(tile) ?? [];
      own.push({ fault, ring: ring.map((value, at) => value - (at % 2 === 0 ? x1 : y1)) });
      inputs.set(tile, own);
    }
  }
  return inputs;
}
