import { looseCountOf } from '../../geometry/region/region';
import type { Program } from '../model/program';
import type { Step } from '../model/step';
import type { Task } from '../model/task';
import type { Value } from '../model/values';
import { toolsFor } from '../stored/kinds';

/** Bytes that one thread keeps. */
const BUDGET = 48 * 2 ** 20;
const ENTRY_BYTES = 100;
const ELEMENT_BYTES = 16;
const OBJECT_BYTES = 200;
/** A value is worth keeping if it saves a millisecond for so many bytes. Flattening gives about 200,000. */
const BYTES_PER_MILLISECOND = 60_000;

/** What a value was made from. */
export interface Origin {
  /** Milliseconds that it would take again, with its inputs. */
  cost: number;
  /** Stored layers. Once one of them is dropped, a unit's key no longer stands for the value. */
  stored: readonly number[];
}

export const NO_ORIGIN: Origin = { cost: 0, stored: [] };

export function bothOrigins(a: Origin, b: Origin): Origin {
  const more = b.stored.length === 0 ? b.stored : b.stored.filter((step) => !a.stored.includes(step));
  if (more.length === 0 && a.cost >= b.cost) return a;
  return { cost: Math.max(a.cost, b.cost), stored: more.length === 0 ? a.stored : [...a.stored, ...more] };
}

export interface Keepsake extends Origin {
  value: Value;
  margin: number;
  /** Of the unit that computed it. One that sees less could not have. */
  sight: number;
}

const shelves = new WeakMap<Program, { bytes: number; tiles: Map<string, Map<number, Keepsake>> }>();

/** The values of one tile that its thread keeps for later rounds: those that are small for what they cost. */
export class Keepsakes {
  private readonly shelf;
  private readonly key: string;
  private readonly stored: Task['stored'];
  private readonly own?: Map<number, Keepsake>;

  constructor(program: Program, { core, stored }: Task) {
    this.shelf = shelves.get(program) ?? { bytes: 0, tiles: new Map<string, Map<number, Keepsake>>() };
    shelves.set(program, this.shelf);
    this.key = `${core?.x1} ${core?.y1}`;
    this.stored = stored;
    this.own = this.shelf.tiles.get(this.key);
  }

  /** A copy, since what is worked out for a value is remembered in memory that the next task uses again. */
  find({ id, kind }: Step<unknown>, margin: number, sight: number): Keepsake | undefined {
    const kept = this.own?.get(id);
    if (!kept || kept.margin < margin || kept.sight > sight) return undefined;
    if (!kept.stored.every((step) => step in this.stored)) return undefined;
    return { ...kept, value: copyOf(kind, kept.value) };
  }

  offer({ id, kind }: Step<unknown>, keepsake: Keepsake): void {
    const { value, cost } = keepsake;
    const objects = 'loose' in value ? looseCountOf(value) : kind === 'shapes' ? toolsFor(kind).size(value) : 0;
    const bytes = ENTRY_BYTES + ELEMENT_BYTES * toolsFor(kind).size(value) + OBJECT_BYTES * objects;
    if (bytes > cost * BYTES_PER_MILLISECOND || this.shelf.bytes + bytes > BUDGET) return;
    const own = this.shelf.tiles.get(this.key) ?? new Map<number, Keepsake>();
    this.shelf.tiles.set(this.key, own.set(id, { ...keepsake, value: copyOf(kind, value) }));
    this.shelf.bytes += bytes;
  }
}

function copyOf(kind: Step<unknown>['kind'], value: Value): Value {
  const tools = toolsFor(kind);
  return tools.size(value) === 0 ? tools.empty : tools.moved(value, 0, 0);
}
