import { type Bounds, emptyBounds, extend, grown, moved } from '../../geometry/bounds';
import type { Polygons } from '../../geometry/region/polygons';
import { mendCuts, traceRings } from '../../geometry/lines/rings';
import { movedSegment, type Point, type Segment, snapped } from '../../geometry/lines/segment';
import type { Builder, Layer } from '../program/builder';
import { type Job, type Run, type Use, use } from '../program/types';
import type { Tile } from '../tiles/tile';
import { cutAtSeams, type JoinedPieces, joinPieces, type SeamPieces } from './seams';

/** Flags polygons for something that happens at one place on them, such as touching another layer. */
export interface Flagger {
  /** Names it among others. */
  key: string;
  uses: Use[];
  /** Must flag all for which that happens within the margin, and may flag only those for which it does happen. */
  flag(tile: Tile, margin: number, polygons: Polygons, flags: Uint8Array): void;
}

export interface SurveyOptions {
  /** False where parts that share only a point are to stay apart. */
  cornersJoin?: boolean;
  flagger?: Flagger;
  /** Whether `rings` is going to be called. */
  needsRings?: boolean;
}

/** A whole polygon, over however many tiles. */
export interface WholePolygon {
  area: number;
  bounds: Bounds;
  flagged: boolean;
  rings(): number[][];
}

interface Part {
  /** Its number in the tile. */
  polygon: number;
  area: number;
  bounds: Bounds;
  flagged: boolean;
  edges?: Segment[];
}

interface TileSurvey {
  seams: SeamPieces;
  /** The pieces, then the whole polygons that were asked for. */
  parts: Part[];
  /** For each point that was asked for, an index into `parts`, or -1. */
  located: number[];
}

interface Joined {
  pieces: JoinedPieces;
  polygons: WholePolygon[];
}

/** A point, as one of those that a tile is asked for. */
interface Place {
  tile: number;
  index: number;
}

/** Finds the whole polygon at a point, for questions that no margin is wide enough for. */
export class Survey {
  readonly job: Job<Point[], TileSurvey>;
  private joined?: Promise<Joined>;
  private readonly withinTiles = new Map<string, WholePolygon>();

  constructor(
    builder: Builder,
    private readonly layer: Layer,
    private readonly options: SurveyOptions = {},
  ) {
    const uses = [use(layer), ...(options.flagger?.uses ?? [])];
    this.job = builder.job({ uses, run: (tile, points) => this.surveyTile(tile, points ?? []) });
  }

  /** The points are in the top cell's coordinates, and each must lie on the layer. One polygon is always one object. */
  async locate(run: Run, points: readonly Point[]): Promise<WholePolygon[]> {
    const { asked, places } = placePoints(run, points);
    const surveying = this.joined ? run.someTiles(this.job, asked) : run.everyTile(this.job, asked);
    this.joined ??= surveying.then((surveys) => this.join(run, surveys));
    const [surveys, joined] = await Promise.all([surveying, this.joined]);
    return places.map((candidates) => this.polygonAt(run, candidates, surveys, joined));
  }

  /** Tries the tiles around the points first, which may spare the others. Objects then differ from call to call. */
  async locateNearby(run: Run, points: readonly Point[]): Promise<WholePolygon[]> {
    const { asked, places } = placePoints(run, points);
    for (const tile of [...asked.keys()]) {
      for (const near of run.tilesAt(run.tiles[tile])) asked.set(near, asked.get(near) ?? []);
    }
    if (this.joined || asked.size === run.tiles.length) return this.locate(run, points);
    const surveys = await run.someTiles(this.job, asked);
    const joined = this.join(run, surveys);
    const polygons = places.map((candidates) => this.polygonAt(run, candidates, surveys, joined));
    const isWhole = ({ bounds }: WholePolygon): boolean =>
      run.tilesAt(grown(bounds, 1)).every((tile) => asked.has(tile));
    return [...new Set(polygons)].every(isWhole) ? polygons : this.locate(run, points);
  }

  private polygonAt(run: Run, candidates: Place[], surveys: (TileSurvey | undefined)[], joined: Joined): WholePolygon {
    for (const { tile, index } of candidates) {
      const survey = surveys[tile];
      const part = survey?.located[index] ?? -1;
      if (!survey || part < 0) continue;
      if (part < survey.seams.count) return joined.polygons[joined.pieces.polygonOf(tile, part)];
      return this.withinTile(run, tile, survey.parts[part]);
    }
    throw new Error('A polygon was lost at a seam.');
  }

  private withinTile(run: Run, tile: number, part: Part): WholePolygon {
    const key = `${tile} ${part.polygon}`;
    if (!this.withinTiles.has(key)) this.withinTiles.set(key, assemble([{ core: run.tiles[tile], part }]));
    return this.withinTiles.get(key) as WholePolygon;
  }

  private surveyTile(tile: Tile, points: Point[]): TileSurvey | undefined {
    const { cornersJoin, flagger, needsRings } = this.options;
    const { polygons, pieceOf, seams } = cutAtSeams(tile.get(this.layer, 0), tile.core, cornersJoin);
    if (polygons.count === 0) return undefined;
    const flags = new Uint8Array(polygons.count);
    flagger?.flag(tile, 0, polygons, flags);
    const partOf = pieceOf.slice();
    let count = seams.count;
    const located = points.map(({ x, y }) => {
      const polygon = polygons.at(x, y);
      if (polygon >= 0 && partOf[polygon] < 0) partOf[polygon] = count++;
      return polygon < 0 ? -1 : partOf[polygon];
    });
    const parts = new Array<Part>(count);
    partOf.forEach((part, polygon) => {
      if (part < 0) return;
      parts[part] = {
        polygon,
        area: polygons.areas[polygon],
        bounds: polygons.boundsOf(polygon),
        flagged: flags[polygon] !== 0,
      };
    });
    if (needsRings) {
      const wanted = Uint8Array.from(partOf, (part) => Number(part >= 0));
      polygons.forEachSegment(wanted, (polygon, edge) => (parts[partOf[polygon]].edges ??= []).push(snapped(edge)));
    }
    return { seams, parts, located };
  }

  private join(run: Run, surveys: (TileSurvey | undefined)[]): Joined {
    const seams = surveys.map((survey) => survey?.seams);
    const pieces = joinPieces(run.tiles, seams, this.options.cornersJoin);
    const groups = Array.from({ length: pieces.count }, (): { core: Bounds; part: Part }[] => []);
    surveys.forEach((survey, tile) => {
      for (let piece = 0; survey && piece < survey.seams.count; piece++) {
        groups[pieces.polygonOf(tile, piece)].push({ core: run.tiles[tile], part: survey.parts[piece] });
      }
    });
    return { pieces, polygons: groups.map(assemble) };
  }
}

/** A point on a seam goes to the tiles on both sides. */
function placePoints(run: Run, points: readonly Point[]): { asked: Map<number, Point[]>; places: Place[][] } {
  const asked = new Map<number, Point[]>();
  const places = points.map(({ x, y }) =>
    run.tilesAt({ x1: x, y1: y, x2: x, y2: y }).map((tile) => {
      const list = asked.get(tile) ?? [];
      asked.set(tile, list);
      return { tile, index: list.push({ x: x - run.tiles[tile].x1, y: y - run.tiles[tile].y1 }) - 1 };
    }),
  );
  return { asked, places };
}

function assemble(parts: { core: Bounds; part: Part }[]): WholePolygon {
  const bounds = emptyBounds();
  for (const { core, part } of parts) {
    const { x1, y1, x2, y2 } = moved(part.bounds, core.x1, core.y1);
    extend(bounds, x1, y1, x2, y2);
  }
  const edges = (): Segment[] =>
    parts.flatMap(({ core, part }) => (part.edges ?? []).map((edge) => movedSegment(edge, core.x1, core.y1)));
  let rings: number[][] | undefined;
  return {
    area: parts.reduce((sum, { part }) => sum + part.area, 0),
    bounds,
    flagged: parts.some(({ part }) => part.flagged),
    rings: () => (rings ??= traceRings(mendCuts(edges()))),
  };
}
