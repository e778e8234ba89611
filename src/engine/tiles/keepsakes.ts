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

export interface Keepsake {
  value: Value;
  margin: number;
  /** Of the unit that computed it. One that sees less could not have. */
  sight: number;
  /** Milliseconds that it took, with its inputs. */
  cost: number;
}

const shelves = new WeakMap<Program, { bytes: number; tiles: Map<string, Map<number, Keepsake>> }>();

/** The values of one tile that its thread keeps for later rounds: those that are small for what they cost. */
export class Keepsakes {
  private readonly shelf;
  private readonly key: string;
  private readonly own?: Map<number, Keepsake>;

  constructor(program: Program, { core, units, drops }: Task) {
    this.shelf = shelves.get(program) ?? { bytes: 0, tiles: new Map<string, Map<number, Keepsake>>() };
    shelves.set(program, this.shelf);
    // A value may come from a stored layer. Once that is dropped, a unit's key no longer stands for it.
    this.key = `${core?.x1} ${core?.y1} ${units[0].key === undefined || drops}`;
    this.own = this.shelf.tiles.get(this.key);
  }

  /** A copy, since what is worked out for a value is remembered in memory that the next task uses again. */
  find({ id, kind }: Step<unknown>, margin: number, sight: number): Keepsake | undefined {
    const kept = this.own?.get(id);
    if (!kept || kept.margin < margin || kept.sight > sight) return undefined;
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
