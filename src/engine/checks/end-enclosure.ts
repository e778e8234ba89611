import { type Bounds, boundsOfPoints, grown, intersection, touches } from '../../geometry/bounds';
import { flagAt } from '../../geometry/edges/contacts';
import { edgesOf } from '../../geometry/edges/edge-set';
import { shortCorners } from '../../geometry/edges/short-corners';
import { mergeShapes, onGrid, movedRings } from '../../geometry/lists/shape-list';
import { clip } from '../../geometry/region/clip';
import type { Region } from '../../geometry/region/region';
import type { Rings } from '../markers/polygons';
import { Faults, type Verdict } from '../model/faults';
import { type Run, use } from '../model/step';
import { select } from '../operations/core/select';
import type { Builder, Layer } from '../program/builder';
import type { Marker } from '../result';
import { eachPolygon } from './polygons';
import type { CheckMaker } from './types';
import { length } from './wording';

/** Micrometres: enough to see all of a usual cut. */
const LOOKAHEAD = 1;
/** Measuring takes several searches for each cut, so it is left out where there are more than this. */
const MOST_MEASURED = 100_000;

export const endEnclosure: CheckMaker<'endEnclosure'> = (builder, rule) => {
  const cuts = builder.layer(rule.layer);
  if (cuts === builder.empty || builder.layer(rule.other) === builder.empty) return undefined;
  const other = builder.layer(rule.other);
  const limit = builder.units(rule.min);
  const reach = Math.ceil(limit) + 2;
  const short = select(builder, cuts, {
    key: `short corner ${limit}`,
    lookahead: Math.min(builder.units(LOOKAHEAD), 6 * limit),
    decide: ({ flagged, isWhole }) => (flagged ? true : isWhole ? false : undefined),
    flagger: {
      other,
      reach,
      flag: (polygons, around, flags, { trusted }) => {
        const seen = grown(trusted, -reach);
        for (const { x, y } of shortCorners(edgesOf(polygons.source), edgesOf(around), limit)) {
          if (touches(seen, { x1: x, y1: y, x2: x, y2: y })) flagAt(polygons, x, y, flags);
        }
      },
    },
  });
  const findCuts = eachPolygon(builder, short, () => ({ message: '' }));
  const measure = measurer(builder, other, limit, reach);
  const verdictOf = (units: number): Verdict => {
    const [measured, needed] = [builder.micrometres(units), length(rule.min)];
    const sides = `past two adjacent sides of ${rule.layerName}`;
    if (!(units < limit))
      return { message: `${rule.otherName} reaches less than ${needed} ${sides}.`, limit: rule.min, unit: 'µm' };
    const message = `${rule.otherName} reaches at most ${length(measured, rule.min)} ${sides}, needs ${needed} past one of them.`;
    return { message, measured, limit: rule.min, unit: 'µm' };
  };
  return async (run) => {
    const { faults } = await findCuts(run);
    const reaches = await measure(run, faults);
    return {
      faults: Faults.from(reaches.keys(), (cut) => ({ ...verdictOf(reaches[cut]), marker: faults.markerAt(cut) })),
    };
  };
};

/** Gives for each cut how far `other` reaches at its worst corner. Each tile looks at the corners that it holds. */
function measurer(
  builder: Builder,
  other: Layer,
  limit: number,
  reach: number,
): (run: Run, cuts: Faults) => Promise<Float64Array> {
  const job = builder.job<{ cut: number; rings: Rings }[], number[]>({
    uses: [use(other, reach)],
    run: (tile, cuts = []) =>
      cuts.map(({ rings }) => reachAtCorners(rings, tile.get(other, reach), tile.core, limit, reach)),
  });
  return async (run, cuts) => {
    const reaches = new Float64Array(cuts.length).fill(Infinity);
    const inputs = new Map<number, { cut: number; rings: Rings }[]>();
    for (let cut = 0; cut < cuts.length && cuts.length <= MOST_MEASURED; cut++) {
      const { rings } = cuts.markerAt(cut) as Marker & { kind: 'polygon' };
      for (const tile of run.tilesAt(cuts.boundsAt(cut))) {
        const own = inputs.get(tile) ?? [];
        own.push({ cut, rings: onGrid(movedRings(rings, -run.tiles[tile].x1, -run.tiles[tile].y1)) });
        inputs.set(tile, own);
      }
    }
    const outputs = await run.someTiles(job, inputs);
    for (const [tile, own] of inputs)
      own.forEach(({ cut }, i) => (reaches[cut] = Math.min(reaches[cut], outputs[tile]?.[i] ?? Infinity)));
    return reaches;
  };
}

/** The greatest whole limit that the corners in the core would pass. */
function reachAtCorners(rings: Rings, other: Region, core: Bounds, limit: number, reach: number): number {
  const cut = edgesOf(mergeShapes({ polygons: [rings] }));
  const around = edgesOf(clip(other, grown(intersection(boundsOfPoints(rings[0]), core), reach)));
  const isShort = (by: number): boolean =>
    shortCorners(cut, around, by).some(({ x, y }) => touches(core, { x1: x, y1: y, x2: x, y2: y }));
  if (!isShort(limit)) return Infinity;
  let [passes, fails] = [0, Math.ceil(limit)];
  while (fails - passes > 1) {
    const middle = (passes + fails) >> 1;
    if (isShort(middle)) fails = middle;
    else passes = middle;
  }
  return passes;
}
