import { slopeAngle } from '../../../geometry/pair-layers/measures';
import type { EdgeTest } from '../../../plan/nodes/edges';
import { isInRange, type Range } from '../../../plan/plan';
import type { Grid } from '../../model/grid';

/** Beyond this many micrometres, it does not pay to look so far that every length is settled. */
const FARTHEST_LOOK = 4;

/** Whole numbers from `min` to below `below`. */
export interface WholeRange {
  min: number;
  below: number;
}

export function wholeRange(range: Range, inUnits: (value: number) => number): WholeRange {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity } = range;
  const whole = (value: number): number => (Number.isFinite(value) ? Math.round(inUnits(value)) : value);
  return { min: Math.max(whole(min), whole(above) + 1), below: Math.min(whole(below), whole(max) + 1) };
}

export const lengthRange = (range: Range, grid: Grid): WholeRange => wholeRange(range, (value) => grid.units(value));

/** An edge that is seen for this long is judged the same, however it goes on. */
export const settlingLength = ({ min, below }: WholeRange): number => Math.max(0, below < Infinity ? below : min);

/** An `EdgeTest` in database units. */
export class EdgeJudge {
  readonly settlesAt: number;
  private readonly lengths?: WholeRange;
  private readonly angles: Range[] = [];
  private readonly absolute: boolean = false;
  private readonly takesHorizontal: boolean;
  private readonly takesVertical: boolean;

  constructor(
    test: EdgeTest,
    private readonly grid: Grid,
  ) {
    if ('length' in test) this.lengths = lengthRange(test.length, grid);
    else [this.angles, this.absolute] = [test.angles, test.absolute ?? false];
    this.settlesAt = this.lengths ? settlingLength(this.lengths) : 0;
    this.takesHorizontal = this.takesAngle(0);
    this.takesVertical = this.takesAngle(90);
  }

  /** How far a tile must look to settle every edge, where that is worth it. */
  get lookahead(): number | undefined {
    return this.settlesAt <= this.grid.units(FARTHEST_LOOK) ? this.settlesAt + 1 : undefined;
  }

  passes(dx: number, dy: number): boolean {
    const { lengths } = this;
    if (lengths) {
      const length = dx === 0 || dy === 0 ? Math.abs(dx + dy) : Math.round(Math.sqrt(dx * dx + dy * dy));
      return length >= lengths.min && length < lengths.below;
    }
    if (dx !== 0 && dy !== 0) return this.takesAngle(slopeAngle(dx, dy));
    return dx !== 0 ? this.takesHorizontal : dy !== 0 && this.takesVertical;
  }

  private takesAngle(degrees: number): boolean {
    return this.angles.some((range) => isInRange(this.absolute ? Math.abs(degrees) : degrees, range));
  }
}
