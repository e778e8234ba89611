// A waiver by cell covers what that cell causes by itself. To know that, the cell is checked as a top cell.
import type { ViolationList } from '../../findings/list';
import type { Placement, Violation } from '../../findings/model';
import { boxFinder } from '../../findings/places/box-finder';
import { type Shape, shapeIn } from '../../findings/places/frame';
import { groupBy } from '../../support/group';
import type { Report } from '../model';
import { exactFingerprintOf, isPartOf, mayWorsenByShrinking, scriptRulesOf } from '../same-fault';

/** The violations of these rules that a cell of the layout has with nothing around it. */
export type CheckAlone = (cell: string, rules: readonly string[]) => Promise<ViolationList>;

type Test = (shape: Shape, mustBeEqual: boolean) => boolean;

/** Tells whether a shape is one of these violations, or a part of one. */
function testFor(own: ViolationList, indices: readonly number[], dbu: number): Test {
  const fingerprints = new Set(indices.map((index) => exactFingerprintOf(0, own.at(index))));
  let touching: ReturnType<typeof boxFinder<number>> | undefined;
  return (shape, mustBeEqual) => {
    if (fingerprints.has(exactFingerprintOf(0, shape))) return true;
    if (mustBeEqual) return false;
    touching ??= boxFinder(indices, (index) => own.bboxAt(index), dbu);
    return touching(shape.bbox).some((index) => isPartOf(shape, own.at(index), dbu));
  };
}

/** The placements from which a violation has shapes, and those around them, outermost first. The top cell is none. */
export function placementsAt({ owner, sides }: Violation, placements: readonly Placement[]): number[] {
  const found: number[] = [];
  for (const { placement } of [owner, ...sides]) {
    for (let at = placement; at !== 0 && !found.includes(at); at = placements[at].parent ?? 0) found.push(at);
  }
  return found.sort((a, b) => a - b);
}

/** The faults that the cells of one report have by themselves. Each cell is checked once, and only if asked for. */
export class OwnFaults {
  private readonly byCell = new Map<string, Map<string, Test>>();
  private readonly mustBeEqual: ReturnType<typeof mayWorsenByShrinking>;
  private readonly ofScripts: ReadonlySet<string>;

  constructor(
    private readonly report: Report,
    private readonly checkAlone: CheckAlone,
  ) {
    this.mustBeEqual = mayWorsenByShrinking(report);
    this.ofScripts = scriptRulesOf(report);
  }

  isChecked(cell: string): boolean {
    return this.byCell.has(cell);
  }

  async check(cell: string, rules: readonly string[]): Promise<void> {
    const own = await this.checkAlone(cell, rules);
    const byRule = groupBy(new Array(own.length).keys(), (index) => own.ruleAt(index));
    const { dbu } = this.report.layout;
    this.byCell.set(cell, new Map([...byRule].map(([rule, indices]) => [rule, testFor(own, indices, dbu)])));
  }

  /** Whether the placement's cell, which has been checked, has this violation by itself. */
  causes(placement: number, violation: Violation): boolean {
    const { placements } = this.report;
    if (violation.evidence === undefined && this.ofScripts.has(violation.rule)) return false;
    const test = this.byCell.get(placements[placement].cell)?.get(violation.rule);
    return (
      test?.(shapeIn(placements, placement, violation), this.mustBeEqual(violation.rule, violation.marker)) ?? false
    );
  }
}
