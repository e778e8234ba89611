import type { Box, Marker, Placement } from '../../findings/model';
import { counted, withCommas } from '../../support/words';
import { foldKeys } from '../fold';
import { fixedOf, violationsOf } from '../../gate/lists';
import type { FixedViolation, Report, ReportViolation } from '../../gate/model';
import { type PageLimits, SMALL_MARKER } from './limits';
import { type Entry, type Finding, type Mark, MARKS } from '../../page/data';
import { withoutId } from '../../page/words';

/** An entry before it is known how much of it fits on the page. */
export interface Candidate {
  topic: number;
  mark: Mark;
  members: readonly number[];
}

export interface Listing {
  entries: Entry[];
  placements: Placement[];
  /** Says what was left out, if anything was. */
  capNotice?: string;
}

function markOf({ waived, state, severity }: ReportViolation): Mark {
  return waived ? 'waived' : state === 'known' ? 'known' : severity;
}

function fixedFinding({ cell, ...rest }: FixedViolation, number: number): Finding {
  return { ...rest, message: withoutId(rest.message, rest.rule), number, sides: [], owner: { cell } };
}

function findingOf(violation: ReportViolation, number: number): Finding {
  const { rule, message, marker, limit, bbox } = violation;
  const [x, y, right, top] = bbox;
  // A script marks a vertex off the grid with two edges that have no length.
  const isVertex = marker.kind === 'edgePair' && limit === 0 && x === right && y === top;
  return {
    ...violation,
    message: withoutId(message, rule),
    marker: isVertex ? { kind: 'point', x, y } : marker,
    number,
  };
}

/** Like `foldKeys`, but two markers with one box in one placement, such as the gaps of a square hole, are two faults. */
function entryKeys(): (violation: ReportViolation) => string {
  const foldKeyOf = foldKeys();
  let last = { key: '', placement: -1, twins: 0 };
  return (violation) => {
    const [key, { placement }] = [foldKeyOf(violation), violation.owner];
    // Violations are sorted by place, so those with one box follow each other.
    last = { key, placement, twins: key === last.key && placement === last.placement ? last.twins + 1 : 0 };
    return last.twins === 0 ? key : `${key} ${last.twins}`;
  };
}

export function listViolations(report: Report, ruleIds: readonly string[], limits: PageLimits): Listing {
  const [violations, fixed] = [violationsOf(report), fixedOf(report)];
  const topics = new Map(ruleIds.map((id, index) => [id, index]));
  const topicOf = (rule: string): number => topics.get(rule) as number;
  // Only the numbers of a fault's placements are kept: the few that get on the page are made again.
  const faults = new Map<string, Candidate & { members: number[] }>();
  const keyOf = entryKeys();
  for (let index = 0; index < violations.length; index++) {
    const violation = violations.at(index);
    const key = keyOf(violation);
    const fault = faults.get(key);
    if (fault) fault.members.push(index);
    else faults.set(key, { topic: topicOf(violation.rule), mark: markOf(violation), members: [index] });
  }
  const candidates: Candidate[] = [...faults.values()];
  for (let index = 0; index < fixed.length; index++) {
    candidates.push({ topic: topicOf(fixed.ruleAt(index)), mark: 'fixed', members: [violations.length + index] });
  }
  const findingAt = (index: number): Finding =>
    index < violations.length
      ? findingOf(violations.at(index), index + 1)
      : fixedFinding(fixed.at(index - violations.length), index + 1);
  return fitListing(candidates, findingAt, report.placements, limits);
}

/** Keeps what fits: one placement of each entry first, with a fair share for each topic, then further placements. */
export function fitListing(
  candidates: readonly Candidate[],
  findingAt: (member: number) => Finding,
  placements: readonly Placement[],
  limits: PageLimits,
): Listing {
  const kept = keepCandidates(candidates, limits.findings);
  const further = fairShares(
    kept.map(({ members }) => members.length - 1),
    limits.findings - kept.length,
  );
  const packer = new FindingPacker(placements, limits.markerCoordinates);
  const entries = kept.map(({ topic, mark, members }, i) => ({
    topic,
    mark,
    count: members.length,
    findings: spreadOver(members, 1 + further[i]).map((member) => packer.pack(findingAt(member))),
  }));

  const total = candidates.reduce((sum, { members }) => sum + members.length, 0);
  const sentences = [
    total > limits.findings &&
      `This page holds ${withCommas(limits.findings)} of ${withCommas(total)} results, spread over the die, in ` +
        `${withCommas(kept.length)} of ${withCommas(candidates.length)} entries. The summary counts all; --json lists all.`,
    packer.simplified > 0 && `${counted(packer.simplified, 'large outline')} had to be simplified to a box.`,
  ].filter(Boolean);
  return { entries, placements: packer.placements, capNotice: sentences.join(' ') || undefined };
}

/** By mark, then by topic. A mark gets room only after the more pressing ones. */
function keepCandidates(candidates: readonly Candidate[], limit: number): Candidate[] {
  const byMark = MARKS.map(() => new Map<number, Candidate[]>());
  for (const candidate of candidates) {
    const byTopic = byMark[MARKS.indexOf(candidate.mark)];
    const others = byTopic.get(candidate.topic);
    if (others) others.push(candidate);
    else byTopic.set(candidate.topic, [candidate]);
  }
  let room = limit;
  return byMark.flatMap((byTopic) => {
    const groups = [...byTopic.values()];
    const shares = fairShares(
      groups.map((group) => group.length),
      room,
    );
    const kept = groups.flatMap((group, i) => spreadOver(group, shares[i]));
    room -= kept.length;
    return kept;
  });
}

/** Small wishes are met in full, and the others share the rest equally. */
function fairShares(wishes: readonly number[], room: number): number[] {
  const shares = wishes.map(() => 0);
  const smallestFirst = [...wishes.keys()].sort((a, b) => wishes[a] - wishes[b]);
  smallestFirst.forEach((index, served) => {
    shares[index] = Math.min(wishes[index], Math.ceil(room / (wishes.length - served)));
    room -= shares[index];
  });
  return shares;
}

/** Even steps through a list in Z order are spread over the die as the whole list is. */
function spreadOver<T>(items: readonly T[], count: number): T[] {
  return Array.from({ length: count }, (_, i) => items[Math.floor((i * items.length) / count)]);
}

function boxMarker([x1, y1, x2, y2]: Box): Marker {
  return { kind: 'polygon', rings: [[x1, y1, x2, y1, x2, y2, x1, y2]] };
}

/** Renumbers placements, so that only those in use are embedded, and keeps outlines within their limit. */
class FindingPacker {
  readonly placements: Placement[] = [];
  simplified = 0;
  private readonly numbers = new Map<number, number>();

  constructor(
    private readonly all: readonly Placement[],
    private coordinatesLeft: number,
  ) {}

  pack(finding: Finding): Finding {
    const { marker, net, owner, sides, bbox } = finding;
    const markerFits = marker.kind !== 'polygon' || this.fits(marker.rings.reduce((sum, ring) => sum + ring.length, 0));
    return {
      ...finding,
      marker: markerFits ? marker : boxMarker(bbox),
      net: net && (this.fits(4 * net.boxes.length) ? net : { ...net, boxes: [bbox] }),
      owner: { ...owner, placement: owner.placement === undefined ? undefined : this.renumber(owner.placement) },
      sides: sides.map((side) => ({ ...side, placement: this.renumber(side.placement) })),
    };
  }

  private fits(coordinates: number): boolean {
    const fits = coordinates <= Math.max(SMALL_MARKER, this.coordinatesLeft);
    if (fits) this.coordinatesLeft -= coordinates;
    else this.simplified++;
    return fits;
  }

  private renumber(index: number): number {
    let number = this.numbers.get(index);
    if (number === undefined) {
      const placement = this.all[index];
      const parent = placement.parent === undefined ? undefined : this.renumber(placement.parent);
      number = this.placements.push({ ...placement, parent }) - 1;
      this.numbers.set(index, number);
    }
    return number;
  }
}
