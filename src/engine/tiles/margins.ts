import type { Program } from '../model/program';

/** A value is handed on as it is while its window is at most this much larger than the one asked for. */
const SLACK = 1.35;

/** By program and sight, then by step: the widest margin that this thread's last tile needed. */
const habits = new WeakMap<Program, Map<number, Map<number, number>>>();

/**
 * Chooses the margins at which one tile computes its steps. Neighbouring tiles mostly need the same, so a step is
 * computed at once as wide as the last tile came to need it, and not again for each wider reader. No result depends on
 * these choices.
 */
export class Margins {
  private readonly needed = new Map<number, number>();
  private readonly widest = new Map<number, number>();
  private habit = new Map<number, number>();

  constructor(
    private readonly program: Program,
    private readonly width: number,
    private readonly height: number,
  ) {}

  /** Before each unit. What was needed with another sight says nothing about this one. */
  startUnit(sight: number): void {
    const bySight = habits.get(this.program) ?? new Map<number, Map<number, number>>();
    const habit = bySight.get(sight) ?? new Map<number, number>();
    habits.set(this.program, bySight.set(sight, habit));
    if (habit !== this.habit) this.needed.clear();
    this.habit = habit;
  }

  /** The near margin plus whole steps, so that a far reader moves a whole chain out by the same. */
  least(step: number, margin: number): number {
    const { near, marginStep } = this.program;
    return near[step] + marginStep * Math.max(0, Math.ceil((margin - near[step]) / marginStep));
  }

  has(step: number, least: number): boolean {
    return (this.widest.get(step) ?? -1) >= least;
  }

  /** Where the step is computed for a reader that needs `least`. */
  computed(step: number, least: number): number {
    return Math.max(least, this.widest.get(step) ?? this.habit.get(step) ?? 0);
  }

  /** How much of that the reader gets. */
  handed(step: number, least: number): number {
    const computed = this.computed(step, least);
    return this.areaAt(computed) <= SLACK * this.areaAt(least) ? computed : least;
  }

  /** After the step has been computed at that margin, for a reader that needs `least`. */
  note(step: number, least: number, computed: number): void {
    this.widest.set(step, computed);
    if (least <= (this.needed.get(step) ?? -1)) return;
    this.needed.set(step, least);
    this.habit.set(step, least <= this.program.maxMargin ? least : 0);
  }

  private areaAt(margin: number): number {
    return (this.width + 2 * margin) * (this.height + 2 * margin);
  }
}
