import { type Bounds, grown } from '../../geometry/bounds';
import type { Polygons } from '../../geometry/region/polygons';
import { mendCuts, traceRings } from '../../geometry/lines/rings';
import { type Point, type Segment, snapped } from '../../geometry/lines/segment';
import type { Builder, Layer } from '../program/builder';
import { inTop, type Question, type Run, use } from '../program/types';
import { labelPolygons, liesWithin } from './seams';
import { Survey, type SurveyOptions, type WholePolygon } from './survey';

/** What is known of a polygon. While it is not whole, the sizes can only grow and `flagged` can only turn true. */
export interface Facts {
  isWhole: boolean;
  area: number;
  width: number;
  height: number;
  flagged: boolean;
  /** Only of a whole polygon, and with `needsRings`. */
  rings(): number[][];
}

export interface Selection extends SurveyOptions {
  /** Names it among the selections from one layer. */
  key: string;
  /** How much further a tile looks, in the hope of deciding by itself. It changes only the speed. */
  lookahead: number;
  /** Whether to keep a polygon; undefined if that depends on parts not yet seen. */
  decide(facts: Facts): boolean | undefined;
}

/**
 * Keeps whole polygons. A tile decides by itself where it can, which is nearly always. For each polygon that it
 * cannot, it asks about a point of it, and a survey of all tiles gives the answer.
 */
export function select(builder: Builder, source: Layer, selection: Selection): Layer {
  if (source === builder.empty) return source;
  const { key, flagger, cornersJoin = true } = selection;
  const lookahead = Math.ceil(selection.lookahead) + 1;
  const step: Layer = builder.step(`select ${source.id} ${key} ${flagger?.key}`, () => {
    const survey = new Survey(builder, source, selection);
    return {
      uses: [use(source, lookahead), ...(flagger?.uses ?? []).map((input) => use(input.step, input.reach + lookahead))],
      jobs: [survey.job],
      compute: (tile, margin) => {
        const region = tile.trusted(source, margin + lookahead);
        if (region.isEmpty) return region;
        const polygons = labelPolygons(region, cornersJoin);
        const flags = new Uint8Array(polygons.count);
        flagger?.flag(tile, margin + lookahead, polygons, flags);
        const view = grown(tile.window(margin + lookahead), -0.5);
        const open = decideEach(polygons, flags, tile.window(margin), view, selection);
        if (open.length > 0) {
          const verdicts = tile.ask(step, margin, polygons.anchors(open)) as number[];
          open.forEach((polygon, i) => (flags[polygon] = verdicts[i]));
        }
        return polygons.select(flags);
      },
      resolve: (run, questions) => {
        // Only spaces are labelled without their corners, and those nearly always reach far.
        const locate = (points: Point[]): Promise<WholePolygon[]> =>
          cornersJoin ? survey.locateNearby(run, points) : survey.locate(run, points);
        return answerByPolygon(run, locate, questions, (whole) => selection.decide(factsOf(whole)));
      },
    };
  });
  return step;
}

/** Answers questions that are lists of points with 1 or 0 for the polygon at each. */
export async function answerByPolygon(
  run: Run,
  locate: (points: Point[]) => Promise<WholePolygon[]>,
  questions: Question[],
  keeps: (polygon: WholePolygon) => boolean | undefined,
): Promise<number[][]> {
  const asked = questions.map(({ tile, body }) => (body as Point[]).map((point) => inTop(run.tiles[tile], point)));
  const polygons = await locate(asked.flat());
  let next = 0;
  return asked.map((points) => points.map(() => Number(keeps(polygons[next++]) === true)));
}

function factsOf({ area, bounds, flagged, rings }: WholePolygon): Facts {
  return { isWhole: true, area, width: bounds.x2 - bounds.x1, height: bounds.y2 - bounds.y1, flagged, rings };
}

/** Replaces each flag by the verdict, and returns the polygons in `zone` that have none. */
function decideEach(polygons: Polygons, flags: Uint8Array, zone: Bounds, view: Bounds, selection: Selection): number[] {
  const { areas, boxes } = polygons;
  const facts = new LocalFacts(polygons);
  const open: number[] = [];
  for (let polygon = 0, at = 0; polygon < polygons.count; polygon++, at += 4) {
    facts.polygon = polygon;
    facts.isWhole = liesWithin(polygons, polygon, view);
    facts.area = areas[polygon];
    facts.width = boxes[at + 2] - boxes[at];
    facts.height = boxes[at + 3] - boxes[at + 1];
    facts.flagged = flags[polygon] !== 0;
    const matters =
      boxes[at] <= zone.x2 && boxes[at + 1] <= zone.y2 && boxes[at + 2] >= zone.x1 && boxes[at + 3] >= zone.y1;
    const verdict = matters || facts.isWhole ? selection.decide(facts) : selection.decide(facts) === true;
    if (verdict === undefined) open.push(polygon);
    flags[polygon] = verdict === true ? 1 : 0;
  }
  return open;
}

/** One object serves all polygons of a tile. */
class LocalFacts implements Facts {
  polygon = 0;
  isWhole = false;
  area = 0.5;
  width = 0.5;
  height = 0.5;
  flagged = false;
  private edges?: Segment[][];

  constructor(private readonly polygons: Polygons) {}

  rings(): number[][] {
    if (!this.edges) {
      const edges = (this.edges = Array.from({ length: this.polygons.count }, (): Segment[] => []));
      const all = new Uint8Array(this.polygons.count).fill(1);
      this.polygons.forEachSegment(all, (polygon, edge) => edges[polygon].push(snapped(edge)));
    }
    return traceRings(mendCuts(this.edges[this.polygon]));
  }
}
