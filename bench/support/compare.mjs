import { KdTree } from '../../dist/geometry/index.js';

/** Database units by which markers may miss one another: checkers round slanted ends differently. */
const SLACK = 2;

function unmatched(violations, others, dbu) {
  const inUnits = ({ bbox }) => bbox.map((length) => Math.round(length / dbu));
  const tree = KdTree.ofBoxes(Int32Array.from(others.flatMap(inUnits)));
  return violations.filter((violation) => {
    const [x1, y1, x2, y2] = inUnits(violation);
    return !tree.search(x1 - SLACK, y1 - SLACK, x2 + SLACK, y2 + SLACK).some((i) => others[i].rule === violation.rule);
  });
}

/** The markers that touch none of the same rule on the other side. Counts may differ: one fault can be drawn as several. */
export function differences(ours, theirs, dbu) {
  return [
    ...unmatched(ours, theirs, dbu).map(({ rule, bbox }) => `only sweepdrc has ${rule} at ${bbox}`),
    ...unmatched(theirs, ours, dbu).map(({ rule, bbox }) => `only KLayout has ${rule} at ${bbox}`),
  ];
}
