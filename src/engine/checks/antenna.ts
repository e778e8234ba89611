import type { Bounds } from '../../geometry/bounds';
import { boxesOfFlat } from '../../geometry/edges/cover';
import { EMPTY_REGION, type Region } from '../../geometry/region/region';
import { Soup } from '../../geometry/region/soup';
import type { Rings } from '../markers/polygons';
import { type Antenna, AntennaSearch, type Verdict } from '../nets/antenna-search';
import type { Network } from '../nets/network';
import type { Builder } from '../program/builder';
import { type Fault, type FaultNet, Faults } from '../model/faults';
import type { CheckMaker, Rule } from './types';
import { figure } from './wording';

/** How many boxes show a net: at most, at least, and for all violations of a rule together. */
const [MOST_BOXES, LEAST_BOXES, BOXES_OF_RULE] = [500, 4, 100_000];

type Mark = Verdict & { rings: Rings };

export const antenna: CheckMaker<'antenna'> = (builder, rule) => {
  if (!canBreak(builder, rule)) return undefined;
  const search = builder.once(
    `antennas ${rule.nets} ${rule.layer}`,
    () => new AntennaSearch(builder, alike(builder, rule)),
  );
  return async (run) => {
    const antennas = await search.antennasOf(run, rule);
    const marks = antennas.map((one) => marksOf(one, rule, search.network));
    const share = Math.floor(BOXES_OF_RULE / marks.reduce((sum, own) => sum + own.length, 1));
    const boxCount = Math.max(LEAST_BOXES, Math.min(MOST_BOXES, share));
    return {
      faults: new Faults(
        antennas.flatMap((one, i) => {
          const net = describeNet(one, search.network, rule, boxCount);
          return marks[i].map((mark) => ({ ...faultOf(rule, mark), net }));
        }),
      ),
    };
  };
};

function canBreak(builder: Builder, rule: Rule<'antenna'>): boolean {
  const hasShapes = ({ layer }: { layer: number }): boolean => builder.layer(layer) !== builder.empty;
  return hasShapes(rule) && rule.terms.some(hasShapes);
}

function alike(builder: Builder, { nets, layer }: Rule<'antenna'>): Rule<'antenna'>[] {
  return builder.setup.rules.filter(
    (rule): rule is Rule<'antenna'> =>
      rule.check === 'antenna' && rule.nets === nets && rule.layer === layer && canBreak(builder, rule),
  );
}

/** A cumulative ratio can fail on a net that has none of the conductor. Its gates are marked then. */
function marksOf({ gates, polygons }: Antenna, rule: Rule<'antenna'>, network: Network): Mark[] {
  const conductors = polygons.filter(({ conductor }) => conductor === network.conductorOf(rule.other));
  if (rule.mark === 'conductor' && conductors.length > 0) {
    const { ratio, limit } = [...gates.values()].reduce(worseOf);
    return conductors.map(({ rings }) => ({ ratio, limit, rings }));
  }
  return polygons.flatMap(({ id, rings }) => {
    const verdict = gates.get(id);
    return verdict ? [{ ...verdict, rings }] : [];
  });
}

const worseOf = (a: Verdict, b: Verdict): Verdict => ((a.ratio - b.ratio || b.limit - a.limit) >= 0 ? a : b);

function faultOf(rule: Rule<'antenna'>, mark: Mark): Fault {
  const [ratio, limit] = [mark.ratio, mark.limit].map((value) => Number(value.toPrecision(12)));
  const measure = rule.terms[0].thickness === undefined ? 'area' : 'sidewall area';
  const below = rule.terms.length > 1 ? ', with the layers below it,' : '';
  const shown = figure(ratio, limit);
  return {
    marker: { kind: 'polygon', rings: mark.rings },
    message:
      `The ${measure} of ${rule.otherName}${below} is ${shown} times the area of ${rule.layerName}, ` +
      `needs ${rule.failsAtLimit ? 'less than' : 'at most'} ${limit}.`,
    measured: Number(shown),
    limit,
    unit: '',
    ofWholeChip: true,
  };
}

/** The longest boxes show best where a net runs. */
function describeNet(
  { regions }: Antenna,
  { labels, conductorOf }: Network,
  rule: Rule<'antenna'>,
  boxCount: number,
): FaultNet {
  const soup = new Soup();
  for (const region of regions.values()) soup.addRegion(region);
  const reach = ({ x1, y1, x2, y2 }: Bounds): number => x2 - x1 + y2 - y1;
  const longestFirst = ({ flat }: Region): Bounds[] => boxesOfFlat(flat).sort((a, b) => reach(b) - reach(a));
  return {
    boxes: longestFirst(soup.merged()).slice(0, boxCount),
    longest: longestFirst(regions.get(conductorOf(rule.other)) ?? EMPTY_REGION).at(0),
    labelled: labels.flatMap(({ conductor, textLayer }) => {
      const region = regions.get(conductor);
      return region ? [{ textLayer, region }] : [];
    }),
  };
}
