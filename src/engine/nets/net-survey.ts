import { settledArea } from '../../geometry/region/cell-areas';
import { snap } from '../../geometry/lines/segment';
import type { Rings } from '../../geometry/lists/shape-list';
import type { Job, Run } from '../model/step';
import type { Builder } from '../program/builder';
import type { Forest } from './forest';
import { JoinedNets, type TileNode } from './joined-nets';
import { keepParts, type KeptParts, NetShaper, type Tracing } from './net-shapes';
import type { Network, Reading } from './network';
import { type OpenNets, TileNets } from './tile-nets';

/** Tests that look at the same nets: those that hold the subject, at the earliest stage that they read. */
export interface NetJudge {
  subject: number;
  /** The first is the subject's area at that stage. */
  readings: Reading[];
  /** By test: the conductor whose polygons on the net it yields. */
  marked: number[];
  /** `amounts` holds the readings of one net, in database units. Reports each test that it meets. */
  judge(amounts: Float64Array, report: (test: number) => void): void;
}

/** A net, by a root at the judge's stage, that meets a test. */
interface Verdict {
  judge: number;
  test: number;
  node: number;
}

interface Surveyed {
  open: OpenNets;
  verdicts: Verdict[];
  kept: KeptParts[];
}

const keyOf = ({ conductor, of, stage }: Reading): string => `${conductor} ${of} ${stage}`;

/** Runs the tests of any number of judges with one tracing of the nets. All are added before it runs. */
export class NetSurvey implements Tracing {
  readonly judges: NetJudge[] = [];
  /** Its `uses` stay one array, which the jobs share. */
  network: Network;
  private readonly job: Job<never, Surveyed>;
  private readonly shaper: NetShaper;
  private surveying?: Promise<Rings[][][]>;

  constructor(builder: Builder, network: Network) {
    this.network = { ...network, uses: [...network.uses] };
    this.job = builder.job<never, Surveyed>({
      uses: this.network.uses,
      run: (tile) => this.surveyTile(new TileNets(tile, this.network, this.watched)),
    });
    this.shaper = new NetShaper(builder, this, false);
  }

  /** The network must begin with the links of the survey's, or the survey's with its. */
  extendTo(network: Network): void {
    const { links, uses } = this.network;
    if (network.links.length <= links.length) return;
    uses.splice(0, Infinity, ...network.uses);
    this.network = { ...network, uses };
  }

  async polygonsOf(run: Run, judge: NetJudge, test: number): Promise<Rings[]> {
    return (await (this.surveying ??= this.survey(run)))[this.judges.indexOf(judge)][test];
  }

  /** A net that is closed in its tile at one stage may be open at a later one, so the main thread must know of it. */
  get watched(): number[] {
    const spansStages = ({ readings }: NetJudge): boolean => readings.some(({ stage }) => stage !== readings[0].stage);
    return this.judges.filter(spansStages).map(({ subject }) => subject);
  }

  private get readings(): Reading[] {
    return [...new Map(this.judges.flatMap(({ readings }) => readings).map((each) => [keyOf(each), each])).values()];
  }

  private surveyTile(nets: TileNets): Surveyed | undefined {
    if (nets.forest.size === 0) return undefined;
    const totals = new Map(this.readings.map((reading) => [keyOf(reading), nets.totals(reading)]));
    const totalsOf = (reading: Reading): Float64Array => totals.get(keyOf(reading)) as Float64Array;
    const verdicts = this.verdictsOn(nets.forest, totalsOf, (root) => !nets.isTerminal(root));
    const kept = this.judges.flatMap(({ readings, marked }) =>
      [...new Set(marked)].flatMap((conductor) => keepParts(nets, readings[0].stage, conductor) ?? []),
    );
    return { open: nets.openNets([...totals.values()]), verdicts, kept };
  }

  private verdictsOn(
    forest: Forest,
    totalsOf: (reading: Reading) => Float64Array,
    isOwn: (root: number) => boolean,
  ): Verdict[] {
    const verdicts: Verdict[] = [];
    this.judges.forEach((each, judge) => {
      const { readings } = each;
      const roots: number[] = [];
      const areas = totalsOf(readings[0]);
      for (let root = 0; root < areas.length; root++) if (areas[root] > 0 && isOwn(root)) roots.push(root);
      if (roots.length === 0) return;
      const columns = readings.map((reading) => atNets(forest, roots, reading, totalsOf(reading)));
      const amounts = new Float64Array(readings.length);
      roots.forEach((node, net) => {
        for (let reading = 0; reading < amounts.length; reading++) amounts[reading] = columns[reading][net];
        each.judge(amounts, (test) => verdicts.push({ judge, test, node }));
      });
    });
    return verdicts;
  }

  /** By judge and test. */
  private async survey(run: Run): Promise<Rings[][][]> {
    const outputs = await run.everyTile(this.job);
    const joined = new JoinedNets(
      run.tiles,
      outputs.map((output) => output?.open),
      this.network,
    );
    const indices = new Map(this.readings.map((reading, index) => [keyOf(reading), index]));
    const totalsOf = (reading: Reading): Float64Array => joined.totals(reading, indices.get(keyOf(reading)) as number);
    const verdicts: (Verdict & TileNode)[] = [
      ...outputs.flatMap((output, tile) => output?.verdicts.map((verdict) => ({ ...verdict, tile })) ?? []),
      ...this.verdictsOn(joined.forest, totalsOf, () => true).map((verdict) => ({
        ...verdict,
        ...joined.nodeOf(verdict.node),
      })),
    ];
    const wanted = verdicts.map(({ judge, test, tile, node }) => {
      const { readings, marked } = this.judges[judge];
      return { tile, node, stage: readings[0].stage, marked: [marked[test]] };
    });
    const shapes = await this.shaper.gather(
      run,
      joined,
      wanted,
      outputs.map((output) => output?.kept),
    );
    const polygons = this.judges.map(({ marked }) => marked.map((): Rings[] => []));
    verdicts.forEach(({ judge, test }, net) => {
      for (const { rings } of shapes[net].polygons) polygons[judge][test].push(rings);
    });
    return polygons;
  }
}

function atNets(forest: Forest, roots: number[], { of, stage }: Reading, totals: Float64Array): Float64Array {
  const settle = of === 'area' ? settledArea : snap;
  const amounts = new Float64Array(roots.length);
  for (let net = 0; net < roots.length; net++) amounts[net] = settle(totals[forest.netOf(roots[net], stage)]);
  return amounts;
}
