// Pairs each violation with the one that it was in the baseline. No earlier violation is used twice, so a further
// placement of a faulty cell finds no partner.
import type { Box, Placement } from '../../findings/model';
import { groupBy } from '../../support/group';
import { boxFinder, holds, TOLERANCE } from '../../findings/places/box-finder';
import { identityOf, inSteps } from '../../report/identity';
import { sizeOfMarker } from '../../findings/places/marker';
import type { Report, ReportViolation } from '../model';

/** The coordinates in which two violations are compared. Absent where a violation has no place in them. */
type Frame = (violation: ReportViolation, report: Report) => { name: string; bbox: Box } | undefined;

const inTopCell: Frame = ({ bbox }) => ({ name: '', bbox });

const inOwner: Frame = ({ owner }) => ({ name: owner.cell, bbox: owner.bbox });

const inTopCellWithOwner: Frame = ({ owner, bbox }) => ({ name: owner.cell, bbox });

/** For a violation between two cells, or a cell and a wire, that were moved together. */
const besidePlacedSide: Frame = ({ sides, owner, bbox }, { placements }) => {
  const side = sides.find(({ placement }) => placement !== owner.placement);
  if (!side) return undefined;
  const [x, y] = originOf(placements, side.placement);
  const name = [owner, ...sides].map(({ cell }) => cell).join('\0');
  return { name, bbox: [bbox[0] - x, bbox[1] - y, bbox[2] - x, bbox[3] - y] };
};

function originOf(placements: readonly Placement[], index: number): [number, number] {
  let [x, y] = [0, 0];
  for (let at: number | undefined = index; at !== undefined; at = placements[at].parent) {
    const placement = placements[at];
    if (placement.mirror) y = -y;
    for (let turned = 0; turned < placement.rotate; turned += 90) [x, y] = [-y, x];
    [x, y] = [x + placement.x, y + placement.y];
  }
  return [x, y];
}

export type Change = 'same' | 'worse';

/** How a violation relates to an earlier one that it touches. Absent if it is another fault. */
function changeOf(now: ReportViolation, nowBox: Box, before: ReportViolation, beforeBox: Box): Change | undefined {
  if (now.marker.kind !== before.marker.kind) return undefined;
  const missBy = ({ measured }: ReportViolation): number => Math.abs((measured ?? 0) - (now.limit ?? 0));
  const worsening = missBy(now) - missBy(before);
  if (worsening > TOLERANCE) return 'worse';
  // A polygon that is too small gets better by growing.
  const hasImproved = worsening < -TOLERANCE;
  if (hasImproved && now.marker.kind === 'polygon' && holds(nowBox, beforeBox)) return 'same';
  if (sizeOfMarker(now.marker) > sizeOfMarker(before.marker) * (1 + TOLERANCE)) return 'worse';
  // Two edges that move apart widen the box across, but not past the limit.
  const slack = hasImproved && now.marker.kind === 'edgePair' ? (now.limit ?? 0) : 0;
  return holds(beforeBox, nowBox, slack) ? 'same' : undefined;
}

export class Matching {
  /** For each violation that has a partner: that one, and how it has changed since. */
  readonly partners = new Map<ReportViolation, { before: ReportViolation; change: Change }>();
  private openNow: ReportViolation[];
  private openBefore: ReportViolation[];

  constructor(
    private readonly now: Report,
    private readonly before: Report,
  ) {
    this.openNow = now.violations;
    this.openBefore = before.violations;
    // What stayed in place goes first, so that of several placements the added one is called new.
    for (const frame of [inTopCellWithOwner, inOwner, inTopCell, besidePlacedSide]) this.pairEqual(frame);
    for (const change of ['same', 'worse'] as const) {
      for (const frame of [inTopCellWithOwner, inOwner, inTopCell]) this.pairTouching(frame, change);
    }
  }

  /** The baseline's violations that have no partner. */
  get gone(): ReportViolation[] {
    return this.openBefore;
  }

  private keyOf(frame: Frame, violation: ReportViolation, report: Report): string | undefined {
    const place = frame(violation, report);
    const { rule, measured, marker } = violation;
    return place && `${identityOf(rule, place.name, place.bbox)} ${measured} ${inSteps(sizeOfMarker(marker))}`;
  }

  /** Offers the open earlier violations in stacks of equal ones; `choose` picks a stack for each open present one. */
  private pair(
    frame: Frame,
    change: Change,
    chooserFor: (
      stacks: Map<string | undefined, ReportViolation[]>,
    ) => (violation: ReportViolation) => ReportViolation[] | undefined,
  ): void {
    if (this.openNow.length === 0 || this.openBefore.length === 0) return;
    const stacks = groupBy(this.openBefore.toReversed(), (violation) => this.keyOf(frame, violation, this.before));
    stacks.delete(undefined);
    const choose = chooserFor(stacks);
    const taken = new Set<ReportViolation>();
    this.openNow = this.openNow.filter((violation) => {
      const before = choose(violation)?.pop();
      if (!before) return true;
      taken.add(before);
      this.partners.set(violation, { before, change });
      return false;
    });
    this.openBefore = this.openBefore.filter((violation) => !taken.has(violation));
  }

  private pairEqual(frame: Frame): void {
    this.pair(frame, 'same', (stacks) => (violation) => stacks.get(this.keyOf(frame, violation, this.now)));
  }

  private pairTouching(frame: Frame, change: Change): void {
    this.pair(frame, change, (stacks) => {
      const placed = [...stacks.values()].flatMap((stack) => {
        const place = frame(stack[0], this.before);
        return place ? [{ ...place, sample: stack[0], stack }] : [];
      });
      const groups = groupBy(placed, ({ sample, name }) => `${sample.rule}\0${name}`);
      const finders = new Map(
        [...groups].map(([key, group]) => [key, boxFinder(group, ({ bbox }) => bbox, this.now.layout.dbu)]),
      );
      return (violation) => {
        const place = frame(violation, this.now);
        if (!place) return undefined;
        const near = finders.get(`${violation.rule}\0${place.name}`)?.(place.bbox) ?? [];
        const fits = ({ stack, sample, bbox }: (typeof placed)[number]): boolean =>
          stack.length > 0 && changeOf(violation, place.bbox, sample, bbox) === change;
        return near.find(fits)?.stack;
      };
    });
  }
}
