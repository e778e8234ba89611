// A result is shared under a hash of all that it depends on. What is left out here can become a false "clean".
import type { Bounds } from '../../geometry/bounds';
import type { Region } from '../../geometry/region/region';
import { digestOf } from '../../support/hashing/digest';
import type { Program } from '../model/program';
import type { Executor, Looks, Part, Task, Unit } from '../model/task';
import { Digest } from '../tiling/digest';
import type { Order } from '../tiling/signing';

/** A unit, with what it reads. */
export interface Draft {
  unit: Unit;
  /** Stands for its jobs. */
  name: Int32Array;
  layers: number[];
  /** By step: the parts that it sees. */
  stored: [number, Part[]][];
}

export interface DraftTask {
  /** Undefined for whole layers. */
  core?: Bounds;
  drafts: Draft[];
}

interface Placed {
  core?: Bounds;
  order: Order;
}

const lanesOf = (hex: string): Int32Array =>
  Int32Array.from({ length: 4 }, (_, i) => parseInt(hex.slice(8 * i, 8 * i + 8), 16));

export const nameOfJobs = (jobs: number[]): Int32Array => lanesOf(digestOf(jobs));

/** Most parts are a few upright edges, for which a SHA-256 would take longer to start than to run. */
function lanesOfPacked(packed: object): Int32Array {
  const { flat, loose } = packed as Partial<Region>;
  return flat && loose?.length === 0 ? new Digest().word(flat.length).words(flat).end().sum : lanesOf(digestOf(packed));
}

/** The index that stands for a tile's frame among its layers. */
const FRAME = -1;

/** Gives units their keys. The tiles' signatures are hashed on the threads, once for each layer and sight. */
export class Keys {
  private readonly signatures = new Map<Bounds | undefined, Map<number, Map<number, Int32Array>>>();
  private readonly packed = new WeakMap<object, Int32Array>();

  /** With `looks`, merged layers count by their geometry. It holds that of each signature so far, and gets the others. */
  constructor(
    private readonly program: Program,
    private readonly threads: Executor,
    private readonly looks?: Looks,
  ) {}

  async sign(tasks: readonly DraftTask[]): Promise<void> {
    const orders = tasks.flatMap(({ core, drafts }) => this.ordersFor(core, drafts));
    await this.hash(orders, ({ core, order }, layer, lanes) => this.known(core, order.sight).set(layer, lanes));
    if (this.looks) await this.replaceByGeometry(orders, this.looks);
    for (const { core, drafts } of tasks) for (const draft of drafts) draft.unit.key = this.keyOf(core, draft);
  }

  private hash<Own extends Placed>(
    orders: Own[],
    take: (placed: Own, layer: number, lanes: Int32Array) => void,
  ): Promise<void> {
    const asTask = ({ core, order }: Placed): Task => ({
      core,
      units: [{ jobs: [this.program.signing.id], inputs: [order], sight: order.sight }],
      stored: {},
    });
    return this.threads.run(orders.map(asTask), (at, [{ outputs }]) => {
      const lanes = outputs[0][1] as Int32Array;
      [FRAME, ...orders[at].order.layers].forEach((layer, i) =>
        take(orders[at], layer, lanes.subarray(4 * i, 4 * i + 4)),
      );
    });
  }

  /** An editor that saves regroups arrays and drops what is drawn twice. Only there must a layer be merged to tell. */
  private async replaceByGeometry(orders: Placed[], looks: Looks): Promise<void> {
    const names = orders.map((placed) => this.namesOfMerged(placed));
    const asked = new Set<string>();
    const open = orders.flatMap(({ core, order }, at) => {
      const missing = new Map([...names[at]].filter(([, name]) => !asked.has(name) && !looks.get(name)));
      for (const name of missing.values()) asked.add(name);
      return missing.size > 0
        ? { core, order: { ...order, layers: [...missing.keys()], byGeometry: true }, missing }
        : [];
    });
    await this.hash(open, ({ missing }, layer, lanes) => {
      const name = missing.get(layer);
      if (name) looks.set(name, [...lanes]);
    });
    orders.forEach(({ core, order }, at) => {
      const known = this.known(core, order.sight);
      for (const [layer, name] of names[at]) known.set(layer, Int32Array.from(looks.get(name) as number[]));
    });
  }

  /** By layer that is merged: what `Looks` knows it by. */
  private namesOfMerged({ core, order: { sight, layers } }: Placed): Map<number, string> {
    const known = this.known(core, sight);
    const nameOf = (layer: number): string => {
      const digest = new Digest().word(sight).word(layer);
      for (const part of [FRAME, layer]) digest.words(known.get(part) as Int32Array);
      return digest.end().toString();
    };
    const merged = layers.filter((layer) => layer < this.program.setup.scene.layers.length);
    return new Map(merged.map((layer) => [layer, nameOf(layer)]));
  }

  private known(core: Bounds | undefined, sight: number): Map<number, Int32Array> {
    const bySight = this.signatures.get(core) ?? new Map<number, Map<number, Int32Array>>();
    const byLayer = bySight.get(sight) ?? new Map<number, Int32Array>();
    this.signatures.set(core, bySight.set(sight, byLayer));
    return byLayer;
  }

  private ordersFor(core: Bounds | undefined, drafts: Draft[]): Placed[] {
    return [...new Set(drafts.map(({ unit }) => unit.sight))].flatMap((sight) => {
      const known = this.known(core, sight);
      const wanted = new Set(drafts.flatMap(({ unit, layers }) => (unit.sight === sight ? layers : [])));
      const layers = [...wanted].filter((layer) => !known.has(layer));
      return layers.length > 0 || !known.has(FRAME) ? { core, order: { sight, layers } } : [];
    });
  }

  private keyOf(core: Bounds | undefined, { unit, name, layers, stored }: Draft): string {
    const known = this.known(core, unit.sight);
    const digest = new Digest().word(0).words(name).word(unit.sight);
    for (const layer of [FRAME, ...layers]) digest.words(known.get(layer) as Int32Array);
    if (unit.inputs) digest.words(lanesOf(digestOf(unit.inputs)));
    digest.end();
    for (const [step, parts] of stored) {
      digest.word(1).word(step).end();
      for (const { x, y, packed } of parts) {
        digest
          .word(2)
          .word(step)
          .word(x - (core?.x1 ?? 0))
          .word(y - (core?.y1 ?? 0))
          .words(this.lanesOfPart(packed as object))
          .end();
      }
    }
    return digest.toString();
  }

  private lanesOfPart(packed: object): Int32Array {
    const lanes = this.packed.get(packed) ?? lanesOfPacked(packed);
    this.packed.set(packed, lanes);
    return lanes;
  }
}
