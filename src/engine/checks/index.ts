import type { PlanRule } from '../../plan/plan';
import type { Builder } from '../program/builder';
import type { Check } from '../program/types';
import { angle } from './angle';
import { antenna } from './antenna';
import { byNet } from './by-net';
import { coverage } from './coverage';
import { density } from './density';
import { corner } from './corner';
import { distanceCheck } from './distance';
import { overlapOfShapes, selfCrossing, zeroArea } from './drawn-shapes';
import { edgeLength, forbiddenEdges } from './edges';
import { endEnclosure } from './end-enclosure';
import { exceptAcross } from './except-across';
import { grid } from './grid';
import { holeArea } from './hole-area';
import { containment, cut, forbidden, minimumArea, overlapOfLayers, shape } from './polygons';
import { canScreen, screened } from './screened';
import { count, totalArea } from './totals';
import { allOf, type CheckMaker } from './types';

const CHECKS: { [Name in Exclude<PlanRule['check'], 'output'>]: CheckMaker<Name> } = {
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
};

export function checkOf(builder: Builder, rule: PlanRule): Check | undefined {
  if (rule.check === 'output') throw new Error('Only a script has outputs.');
  const make = CHECKS[rule.check] as CheckMaker<PlanRule['check']>;
  const check = canScreen(builder, rule) ? screened(builder, rule, make) : make(builder, rule);
  if (!check) return undefined;
  return byNet(
    builder,
    rule,
    rule.exceptAcross === undefined ? check : exceptAcross(builder, check, rule.exceptAcross),
  );
}
