import { MinHeap } from '../min-heap';
import type { Span } from './line';
import { reusable } from './reusable';
import { NO_SLOT, SlotList } from './slot-list';
import { NO_SPAN, SpanTable } from './span-table';

/** So many slots are sorted faster by inserting them. */
const FEW = 12;

const [spansAtFor, slotsOfFor] = [reusable(Int32Array), reusable(Int32Array)];
const flagsFor = reusable(Uint8Array);

/**
 * Bentley and Ottmann's sweep from left to right, over spans that have a length and share no stretch. At nearly every
 * vertex of a curve one span carries on another with nothing else near, and just takes over its slot. One sweep runs
 * at a time.
 */
export abstract class ChainSweep {
  protected readonly table: SpanTable;
  protected readonly slots: SlotList;
  /** By slot; NO_SPAN for a free one and for NO_SLOT. */
  protected readonly spanAt: Int32Array;
  private readonly slotOf: Int32Array;
  /** The lower spans of neighbours that will cross. They may have been parted since. */
  private readonly crossings = new MinHeap();
  /** Successors that could not take over a slot in this column. */
  private readonly entering: number[] = [];
  private readonly changed: number[] = [];
  private readonly isChanged: Uint8Array;
  /** The slot that was last filled in this column, or the one below that last freed. */
  private finger = NO_SLOT;

  constructor(protected readonly spans: readonly Span[]) {
    const count = spans.length;
    this.table = new SpanTable(spans);
    this.slots = new SlotList(count);
    this.spanAt = spansAtFor(count + 1);
    this.spanAt[NO_SLOT] = NO_SPAN;
    this.slotOf = slotsOfFor(count);
    this.isChanged = flagsFor(count + 1).fill(0, 0, count + 1);
  }

  /** `next` has taken the slot of `span`, which has its sign. Neither comes near a neighbour at x. */
  protected abstract onStep(span: number, next: number, x: number): void;

  /** The span in this slot ends at x, and is about to leave. */
  protected abstract onEnd(slot: number, x: number): void;

  /**
   * The slots are in the order that holds just right of x, and this one's span starts or crosses there, or has a new
   * neighbour below. Slots come from below.
   */
  protected abstract onChange(slot: number, x: number): void;

  protected sweep(): void {
    const { crossings, changed, entering } = this;
    const { lefts, rights, heads, headCount, ends } = this.table;
    const count = this.spans.length;
    for (let ended = 0, started = 0; ended < count;) {
      let x = rights[ends[ended]];
      if (started < headCount && lefts[heads[started]] < x) x = lefts[heads[started]];
      if (crossings.size > 0 && crossings.leastKey < x) x = crossings.leastKey;
      while (ended < count && rights[ends[ended]] === x) if (!this.step(ends[ended++])) this.end(ends[ended - 1], x);
      while (crossings.size > 0 && crossings.leastKey <= x) this.cross(crossings.pop(), x);
      while (entering.length > 0) this.start(entering.pop() as number, x);
      while (started < headCount && lefts[heads[started]] === x) this.start(heads[started++], x);
      if (changed.length > 0) this.reportChanges(x);
    }
  }

  /** Hands the span's slot to its successor, if that is safe. */
  private step(span: number): boolean {
    const { table, slots, spanAt, slotOf } = this;
    const next = table.successors[span];
    if (next === NO_SPAN) return false;
    const x = table.rights[span];
    const slot = slotOf[span];
    const lower = spanAt[slots.below(slot)];
    const upper = spanAt[slots.above(slot)];
    if (lower !== NO_SPAN && !(table.isClearlyBelow(lower, span, x) && table.isClearlyBelow(lower, next, x)))
      return false;
    if (upper !== NO_SPAN && !(table.isClearlyBelow(span, upper, x) && table.isClearlyBelow(next, upper, x)))
      return false;
    slotOf[span] = NO_SLOT;
    this.place(next, slot);
    this.watch(lower, next);
    this.watch(next, upper);
    this.onStep(span, next, x);
    return true;
  }

  private end(span: number, x: number): void {
    const { slots, spanAt } = this;
    const slot = this.slotOf[span];
    const below = slots.below(slot);
    const above = slots.above(slot);
    this.onEnd(slot, x);
    slots.remove(slot);
    spanAt[slot] = NO_SPAN;
    this.slotOf[span] = NO_SLOT;
    this.finger = below;
    this.markChanged(above);
    this.watch(spanAt[below], spanAt[above]);
    if (this.table.successors[span] !== NO_SPAN) this.entering.push(this.table.successors[span]);
  }

  private cross(lower: number, x: number): void {
    const { slots, spanAt } = this;
    const below = this.slotOf[lower];
    if (below === NO_SLOT) return;
    const above = slots.above(below);
    const upper = spanAt[above];
    if (upper === NO_SPAN || this.table.crossingOf(lower, upper) > x) return;
    this.place(upper, below);
    this.place(lower, above);
    this.markChanged(below);
    this.markChanged(above);
    this.markChanged(slots.above(above));
    this.watch(spanAt[slots.below(below)], upper);
    this.watch(lower, spanAt[slots.above(above)]);
  }

  private start(span: number, x: number): void {
    const { slots, spanAt, finger } = this;
    const below = this.fitsAbove(finger, span, x) ? finger : this.search(span, x);
    const slot = (this.finger = slots.insertAbove(below));
    this.place(span, slot);
    this.markChanged(slot);
    this.watch(spanAt[below], span);
    this.watch(span, spanAt[slots.above(slot)]);
  }

  private fitsAbove(slot: number, span: number, x: number): boolean {
    const lower = this.spanAt[slot];
    const upper = this.spanAt[this.slots.above(slot)];
    return (
      (lower === NO_SPAN || this.table.isBelow(lower, span, x)) &&
      (upper === NO_SPAN || this.table.isBelow(span, upper, x))
    );
  }

  /** The highest slot below the span. */
  private search(span: number, x: number): number {
    const { slots, spanAt, table } = this;
    let found = NO_SLOT;
    for (let slot = slots.child(NO_SLOT, true); slot !== NO_SLOT; slot = slots.child(slot, found === slot)) {
      if (table.isBelow(spanAt[slot], span, x)) found = slot;
    }
    return found;
  }

  private place(span: number, slot: number): void {
    this.spanAt[slot] = span;
    this.slotOf[span] = slot;
  }

  private watch(lower: number, upper: number): void {
    if (lower === NO_SPAN || upper === NO_SPAN) return;
    const x = this.table.crossingOf(lower, upper);
    if (x < Infinity) this.crossings.push(x, lower);
  }

  private markChanged(slot: number): void {
    if (slot === NO_SLOT || this.isChanged[slot]) return;
    this.isChanged[slot] = 1;
    this.changed.push(slot);
  }

  private reportChanges(x: number): void {
    const { changed, spanAt } = this;
    let count = 0;
    for (let i = 0; i < changed.length; i++) {
      this.isChanged[changed[i]] = 0;
      if (spanAt[changed[i]] !== NO_SPAN) changed[count++] = changed[i];
    }
    while (changed.length > count) changed.pop();
    // Popping them keeps the array's memory, so the lowest goes last.
    this.sortDownwards(changed, x);
    while (changed.length > 0) this.onChange(changed.pop() as number, x);
  }

  private sortDownwards(slots: number[], x: number): void {
    const { spanAt, table } = this;
    if (slots.length > FEW) return void slots.sort((a, b) => (table.isBelow(spanAt[a], spanAt[b], x) ? 1 : -1));
    for (let i = 1; i < slots.length; i++) {
      const slot = slots[i];
      let at = i;
      for (; at > 0 && table.isBelow(spanAt[slots[at - 1]], spanAt[slot], x); at--) slots[at] = slots[at - 1];
      slots[at] = slot;
    }
  }
}
