import type { PlanRule } from '../../plan/plan';
import type { Builder } from '../program/builder';
import type { Check } from '../model/step';
import { angle } from '../checks/angle';
import { antenna } from '../checks/antenna';
import { byNet } from '../checks/by-net';
import { coverage } from '../checks/amounts/coverage';
import { density } from '../checks/amounts/density';
import { corner } from '../checks/corner';
import { distanceCheck } from '../checks/distance';
import { overlapOfShapes, selfCrossing, zeroArea } from '../checks/drawn-shapes';
import { edgeLength, forbiddenEdges } from '../checks/edges';
import { endEnclosure } from '../checks/end-enclosure';
import { exceptAcross } from '../checks/except-across';
import { grid } from '../checks/grid';
import { holeArea } from '../checks/hole-area';
import { output } from '../checks/output/output';
import { containment, cut, forbidden, minimumArea, overlapOfLayers, shape } from '../checks/polygons';
import { canScreen, screened } from '../checks/screened';
import { count, totalArea } from '../checks/amounts/totals';
import { allOf, type CheckMaker } from '../checks/types';

const CHECKS: { [Name in PlanRule['check']]: CheckMaker<Name> } = {
  overlap: (builder, rule) =>
    rule.other === undefined ? overlapOfShapes(builder, rule) : overlapOfLayers(builder, rule, rule.other),
  containment,
  forbidden,
  width: (builder, rule) => distanceCheck(builder, rule, 'width'),
  space: (builder, rule) => distanceCheck(builder, rule, 'space'),
  separation: (builder, rule) => distanceCheck(builder, rule, 'separation'),
  extension: (builder, rule) => distanceCheck(builder, rule, 'extension'),
  enclosure: (builder, rule) => allOf(containment(builder, rule), distanceCheck(builder, rule, 'extension')),
  endEnclosure,
  area: minimumArea,
  holeArea,
  cut,
  shape,
  grid,
  angle,
  corner,
  forbiddenEdges,
  edgeLength,
  zeroArea,
  selfCrossing,
  count,
  totalArea,
  coverage,
  density,
  antenna,
  output,
};

export function checkOf(builder: Builder, rule: PlanRule): Check | undefined {
  const make = CHECKS[rule.check] as CheckMaker<PlanRule['check']>;
  const check = canScreen(builder, rule) ? screened(builder, rule, make) : make(builder, rule);
  if (!check) return undefined;
  return byNet(
    builder,
    rule,
    rule.exceptAcross === undefined ? check : exceptAcross(builder, check, rule.exceptAcross),
  );
}
