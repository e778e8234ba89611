import type { Bounds } from '../../../geometry/bounds';
import { settledArea } from '../../../geometry/region/cell-areas';
import { combine } from '../../../geometry/region/merge';
import { type Polygons, polygonsOf } from '../../../geometry/polygons/polygons';
import type { Region } from '../../../geometry/region/region';
import { mendCuts, traceRings } from '../../../geometry/lines/rings';
import { movedSegment, type Segment, snapped } from '../../../geometry/lines/segment';
import { type Fault, Faults } from '../../model/faults';
import { use } from '../../model/step';
import { cutAtSeams, joinPieces, type SeamPieces } from '../../tiles/seams';
import { brokenLimit, describeShare, percentOf, type ShareLimits } from './share';
import type { CheckMaker } from '../types';

/** A polygon, or a tile's piece of one. */
interface Part {
  area: number;
  covered: number;
  edges: Segment[];
}

interface TileParts {
  seams: SeamPieces;
  /** The pieces, then the whole polygons that are at fault. */
  parts: Part[];
}

const percentCovered = (covered: number, area: number): number => percentOf(settledArea(covered), settledArea(area));

export const coverage: CheckMaker<'coverage'> = (builder, rule) => {
  const layer = builder.layer(rule.layer);
  if (layer === builder.empty) return undefined;
  const other = builder.layer(rule.other);
  const job = builder.job<never, TileParts>({
    uses: [use(layer), use(other)],
    run: (tile) => {
      const region = tile.get(layer, 0);
      return region.isEmpty ? undefined : measureParts(region, tile.get(other, 0), tile.core, rule);
    },
    count: ({ parts, seams }) => parts.length - seams.count,
    uncounted: ({ parts, seams }) => ({ parts: parts.slice(0, seams.count), seams }),
  });
  return async (run) => ({
    faults: new Faults(
      joinParts(run.tiles, await run.everyTile(job)).flatMap(({ area, covered, edges }): Fault[] => {
        const fault = describeShare(percentCovered(covered, area), rule, rule.otherName, rule.layerName);
        return fault ? [{ ...fault, marker: { kind: 'polygon', rings: traceRings(mendCuts(edges)) } }] : [];
      }),
    ),
  });
};

function measureParts(region: Region, cover: Region, core: Bounds, limits: ShareLimits): TileParts {
  const { polygons, pieceOf, seams } = cutAtSeams(region, core);
  const covered = coveredAreas(polygons, cover);
  const parts = new Array<Part>(seams.count);
  const partOf = pieceOf.map((piece, polygon) => {
    const area = polygons.areas[polygon];
    if (piece < 0 && brokenLimit(percentCovered(covered[polygon], area), limits) === undefined) return -1;
    const part = piece < 0 ? parts.length : piece;
    parts[part] = { area, covered: covered[polygon], edges: [] };
    return part;
  });
  const wanted = Uint8Array.from(partOf, (part) => Number(part >= 0));
  polygons.forEachSegment(wanted, (polygon, edge) => parts[partOf[polygon]].edges.push(snapped(edge)));
  return { seams, parts };
}

function coveredAreas(polygons: Polygons, cover: Region): Float64Array {
  const shared = polygonsOf(combine(polygons.source, cover, 'and'));
  const covered = new Float64Array(polygons.count);
  shared.anchors([...shared.areas.keys()]).forEach(({ x, y }, i) => (covered[polygons.at(x, y)] += shared.areas[i]));
  return covered;
}

/** Whole polygons, in the top cell's coordinates. */
function joinParts(tiles: readonly Bounds[], found: (TileParts | undefined)[]): Part[] {
  const seams = found.map((own) => own?.seams);
  const joined = joinPieces(tiles, seams);
  const blank = (): Part => ({ area: 0, covered: 0, edges: [] });
  const polygons = Array.from({ length: joined.count }, blank);
  found.forEach((own, tile) => {
    own?.parts.forEach(({ area, covered, edges }, part) => {
      const whole = polygons[part < own.seams.count ? joined.polygonOf(tile, part) : polygons.push(blank()) - 1];
      whole.area += area;
      whole.covered += covered;
      for (const edge of edges) whole.edges.push(movedSegment(edge, tiles[tile].x1, tiles[tile].y1));
    });
  });
  return polygons;
}
