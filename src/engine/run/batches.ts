// Turns requests into the tasks of one round.
import type { Bounds } from '../../geometry/bounds';
import { groupBy } from '../../support/group';
import type { Program } from '../model/program';
import type { Job } from '../model/step';
import type { Task } from '../model/task';
import { type Draft, type DraftTask, type Keys, nameOfJobs } from './keys';
import type { Reads } from './reads';
import type { Store } from './store';

/** Stands for whole layers among the tiles' indices. */
export const WHOLE = -1;

/** One job on some tiles. */
export interface Wish {
  job: Job<never, unknown>;
  reads: Reads;
  tiles: number[];
  inputs?: Map<number, unknown>;
  /** By tile, where it has asked for more than it got at first. */
  sights: Map<number, number>;
}

/** One unit on one tile, with the wish behind each of its jobs. */
export interface Taker<Own> {
  tile: number;
  wishes: Own[];
}

export interface Batch<Own> {
  tile: number;
  task: Task;
  /** By unit: all that share its result. */
  takers: Taker<Own>[][];
}

export interface Site {
  program: Program;
  tiles: readonly Bounds[];
  store: Store;
  keys: Keys;
  /** How far a tile's units see at first. Undefined if they need no keys. */
  signedSight(tile: number): number | undefined;
}

/** What units with the same jobs have in common. */
interface Group<Own> extends Pick<Draft, 'name' | 'layers'> {
  wishes: Own[];
  jobs: number[];
  stored: number[];
  hasInputs: boolean;
}

interface Planned<Own> extends DraftTask {
  tile: number;
  isSigned: boolean;
  drafts: (Draft & { wishes: Own[] })[];
}

export async function makeBatches<Own extends Wish>(site: Site, wishes: Own[]): Promise<Batch<Own>[]> {
  const planner = new Planner<Own>(site);
  const byTile = site.tiles.map((): Own[] => []);
  const onWhole = wishes.filter(({ tiles }) => tiles[0] === WHOLE);
  for (const wish of wishes) for (const tile of wish.tiles) byTile[tile]?.push(wish);
  // Light layers have much in common, so one task computes them all.
  const wholeTasks = groupBy(onWhole, ({ job }) => (job.uses[0].step.isLight ? -1 : job.id));
  const planned = [
    ...[...wholeTasks.values()].map((own) => planner.plan(WHOLE, own)),
    ...byTile.flatMap((own, tile) => (own.length > 0 ? planner.plan(tile, own) : [])),
  ];
  await site.keys.sign(planned.filter(({ isSigned }) => isSigned));
  const byKey = new Map<string | undefined, Taker<Own>[]>();
  return planned.flatMap((plan) => batchOf(plan, byKey) ?? []);
}

/** A unit with the key of an earlier one takes that one's result. */
function batchOf<Own>(
  { tile, core, drafts }: Planned<Own>,
  byKey: Map<string | undefined, Taker<Own>[]>,
): Batch<Own> | undefined {
  const batch: Batch<Own> = { tile, task: { core, units: [], stored: {} }, takers: [] };
  for (const { unit, wishes, stored } of drafts) {
    if (byKey.get(unit.key)?.push({ tile, wishes })) continue;
    const takers = [{ tile, wishes }];
    if (unit.key !== undefined) byKey.set(unit.key, takers);
    batch.task.units.push(unit);
    batch.takers.push(takers);
    for (const [step, parts] of stored) batch.task.stored[step] = parts;
  }
  return batch.takers.length > 0 ? batch : undefined;
}

class Planner<Own extends Wish> {
  private readonly groups = new Map<string, Group<Own>>();

  constructor(private readonly site: Site) {}

  plan(tile: number, wishes: Own[]): Planned<Own> {
    const { program, tiles, signedSight } = this.site;
    const signed = signedSight(tile);
    const first = tile === WHOLE ? 0 : (signed ?? 2 * program.maxMargin);
    const bySight = [...groupBy(wishes, ({ sights }) => sights.get(tile) ?? first)].sort(([a], [b]) => a - b);
    const drafts = bySight.flatMap(([sight, own]) => {
      const groups = signed === undefined ? [own] : [...groupBy(own, ({ reads }) => reads.sources).values()];
      return groups.map((members) => this.draft(tile, sight, this.groupOf(members)));
    });
    return { tile, core: tiles[tile], isSigned: signed !== undefined, drafts };
  }

  private draft(
    tile: number,
    sight: number,
    { wishes, jobs, name, layers, stored, hasInputs }: Group<Own>,
  ): Draft & { wishes: Own[] } {
    const { store } = this.site;
    return {
      ...{ wishes, name, layers },
      unit: { jobs, sight, inputs: hasInputs ? wishes.map(({ inputs }) => inputs?.get(tile)) : undefined },
      stored: stored.map((step) => [
        step,
        tile === WHOLE ? store.allParts(step) : store.partsInSight(step, tile, sight),
      ]),
    };
  }

  private groupOf(wishes: Own[]): Group<Own> {
    const { program, store } = this.site;
    const jobs = wishes.map(({ job }) => job.id);
    const key = jobs.join();
    const known = this.groups.get(key);
    if (known) return known;
    const sources = wishes.reduce((all, { reads }) => all | reads.sources, 0n);
    const group = {
      ...{ wishes, jobs, name: nameOfJobs(jobs) },
      layers: [...Array(2 * program.setup.scene.layers.length).keys()].filter(
        (layer) => (sources >> BigInt(layer)) & 1n,
      ),
      stored: [...new Set(wishes.flatMap(({ reads }) => [...reads.steps].filter((step) => store.has(step))))],
      hasInputs: wishes.some(({ inputs }) => inputs !== undefined),
    };
    this.groups.set(key, group);
    return group;
  }
}
