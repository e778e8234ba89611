import { types } from 'node:util';
import { type Bounds, encloses, grown } from '../../geometry/bounds';
import type { Program } from '../model/program';
import type { Job, Run, Step } from '../model/step';
import type { Part } from '../model/task';
import type { Value } from '../model/values';
import { PRESENT, type Share } from '../program/storing';
import { joinEnds, movedEnd } from '../stored/long-elements';
import { inOrder } from '../stored/order';
import { cutIntoParts, type Piece, pieceOf, placed, wholeOfParts } from '../stored/parts';

/** Bytes. A larger array goes into shared memory, so that threads get no copy. */
const WORTH_SHARING = 2048;
/** Bytes. A smaller layer is kept to the end. */
const WORTH_DROPPING = 1 << 22;

/** A layer has come out larger than the tiles allow for. They must be cut anew. */
export class Outgrown extends Error {
  constructor(readonly bounds: Bounds) {
    super('A layer lies beyond the tiles.');
  }
}

/** How the store has its jobs run. */
export interface StoreRun extends Run {
  inTiles(job: Job<never, unknown>, tiles?: number[]): Promise<unknown[]>;
  onWholeLayers(job: Job<never, unknown>): Promise<unknown>;
}

interface Stored {
  parts: Part[];
  /** It is one part, which is yet to be cut for the tiles. */
  isWhole: boolean;
  bytes: number;
  cut?: Part[];
  /** By sight, then by tile. */
  inSight: Map<number, Part[][]>;
}

/** The layers that have been stored. Each is made when a job first lacks it. */
export class Store {
  private readonly layers = new Map<number, Stored>();
  private readonly making = new Map<number, Promise<void>>();

  /** By step: the tiles that are known to have none of it, and the steps of which one may have some. */
  private readonly emptyTiles = new Map<number, Set<number>>();
  private readonly found = new Set<number>();
  /** By step and tile: what tiles have handed in unasked. */
  private readonly shares = new Map<number, Map<number, unknown>>();

  /** `grain` is how many edges a part may have that many tiles read. */
  constructor(
    private readonly program: Program,
    private readonly run: StoreRun,
    private readonly grain: number,
  ) {
    for (const { id } of program.steps.filter((step) => step.isProvenEmpty)) {
      this.layers.set(id, { parts: [], isWhole: false, bytes: 0, inSight: new Map() });
      this.making.set(id, Promise.resolve());
    }
  }

  has(step: number): boolean {
    return this.layers.has(step);
  }

  note(step: number, tile: number, isEmpty: boolean): void {
    if (!isEmpty) this.found.add(step);
    else if (!this.emptyTiles.get(step)?.add(tile)) this.emptyTiles.set(step, new Set([tile]));
  }

  handIn(step: number, tile: number, share: unknown): void {
    if (!this.has(step)) this.shares.set(step, (this.shares.get(step) ?? new Map<number, unknown>()).set(tile, share));
  }

  provide(step: Step<unknown>): Promise<void> {
    const making = this.making.get(step.id) ?? this.make(step).then((stored) => void this.layers.set(step.id, stored));
    this.making.set(step.id, making);
    return making;
  }

  async whole(step: Step<unknown>): Promise<Value> {
    while (!this.has(step.id)) await this.provide(step);
    return inOrder(step.kind, wholeOfParts(step.kind, this.allParts(step.id)));
  }

  allParts(step: number): Part[] {
    return (this.layers.get(step) as Stored).parts;
  }

  partsInSight(step: number, tile: number, sight: number): Part[] {
    const stored = this.layers.get(step) as Stored;
    if (stored.parts.length === 0) return stored.parts;
    const { x1, y1 } = this.run.tiles[tile];
    if (this.program.steps[step].presenceOf) return [placed(stored.parts[0], x1, y1)];
    let byTile = stored.inSight.get(sight);
    if (!byTile) {
      stored.inSight.set(sight, (byTile = this.run.tiles.map(() => [])));
      stored.cut ??= stored.isWhole ? this.cut(this.program.steps[step], stored.parts) : stored.parts;
      for (const part of stored.cut)
        for (const near of this.run.tilesAt(grown(part.bounds, sight))) byTile[near].push(part);
    }
    return byTile[tile];
  }

  /** Forgets the large layers that nobody is going to read. One that is wanted after all is made again. */
  dropAllBut(isNeeded: (step: number) => boolean): void {
    for (const [step, { bytes }] of this.layers) {
      if (bytes < WORTH_DROPPING || isNeeded(step)) continue;
      this.layers.delete(step);
      this.making.delete(step);
    }
  }

  private cut({ kind, growth }: Step<unknown>, parts: Part[]): Part[] {
    if (!encloses(grown(this.program.setup.extent, growth), parts[0].bounds)) throw new Outgrown(parts[0].bounds);
    return cutIntoParts(kind, wholeOfParts(kind, parts), this.run.tiles, this.grain).map(shared);
  }

  private async make(step: Step<unknown>): Promise<Stored> {
    const { whole } = this.program.storing[step.id];
    let parts = step.make || step.isWhole || step.isLight ? undefined : await this.gatherShares(step);
    if (step.presenceOf && !step.isLight) parts = await this.findPresence(step.presenceOf);
    const isWhole = parts === undefined;
    if (!parts) {
      const piece = step.make
        ? pieceOf(step.kind, (await step.make(this.run)) as Value)
        : await this.run.onWholeLayers(whole);
      parts = piece ? [placed(piece as Piece, 0, 0)] : [];
    }
    const bytes = parts.flatMap(arraysOf).reduce((sum, array) => sum + array.byteLength, 0);
    return { parts: parts.map(shared), isWhole, bytes, inSight: new Map() };
  }

  /** Only the tiles that have not come across the step by themselves are asked. */
  private async findPresence({ id }: Step<unknown>): Promise<Part[]> {
    const open = [...this.run.tiles.keys()].filter((tile) => !this.emptyTiles.get(id)?.has(tile));
    const isFound =
      this.found.has(id) || (await this.run.inTiles(this.program.storing[id].hasAny, open)).includes(true);
    return isFound ? [placed(pieceOf('polygons', PRESENT) as Piece, 0, 0)] : [];
  }

  /** Undefined if the tiles cannot put the layer together. */
  private async gatherShares({ id, kind }: Step<unknown>): Promise<Part[] | undefined> {
    const { tiles } = this.run;
    const known = this.shares.get(id);
    const asked = await this.run.inTiles(
      this.program.storing[id].inTiles,
      [...tiles.keys()].filter((tile) => !known?.has(tile)),
    );
    const shares = asked.map((share, tile) => share ?? known?.get(tile)) as (Share | undefined)[];
    this.shares.delete(id);
    if (shares.some((share) => share?.isInDoubt)) return undefined;
    const ends = shares.flatMap(
      (share, tile) => share?.ends?.map((end) => movedEnd(end, tiles[tile].x1, tiles[tile].y1)) ?? [],
    );
    const long = joinEnds(kind, ends);
    if (!long) return undefined;
    const own = shares.flatMap((share, tile) =>
      share?.piece ? placed(share.piece, tiles[tile].x1, tiles[tile].y1) : [],
    );
    return [...own, ...cutIntoParts(kind, long, tiles, this.grain)];
  }
}

const arraysOf = ({ packed }: Part): NodeJS.TypedArray[] => Object.values(packed as object).filter(types.isTypedArray);

const sharedCopies = new WeakMap<object, object>();

/** Tiles that look the same have one piece between them, and so have one copy. */
function shared(part: Part): Part {
  const original = part.packed as object;
  const share = (value: unknown): unknown => {
    if (!types.isInt32Array(value) || value.byteLength < WORTH_SHARING) return value;
    const copy = new Int32Array(new SharedArrayBuffer(value.byteLength));
    copy.set(value);
    return copy;
  };
  const packed =
    sharedCopies.get(original) ??
    Object.fromEntries(Object.entries(original).map(([name, value]) => [name, share(value)]));
  sharedCopies.set(original, packed);
  return { ...part, packed };
}
