import { groupBy } from '../../support/group';
import type { Rule } from '../../plan/plan';
import { refuseFlood } from '../limits';
import type { Builder } from '../program/builder';
import type { Job, Run, Tile } from '../model/step';
import { AntennaRatios, type Excess, stageOf } from './antenna-ratios';
import { JoinedNets, type TileNode } from './joined-nets';
import { NetShaper, type NetShapes } from './net-shapes';
import { type Network, networkOf } from './network';
import { type OpenNets, TileNets } from './tile-nets';

export type Verdict = Pick<Excess, 'ratio' | 'limit'>;

/** A net on which gates break a rule. */
export interface Antenna extends NetShapes {
  /** By the `id` of the gate's polygon. */
  gates: Map<number, Verdict>;
}

/** `gate` is a node here, and `root` stands for its net at the rule's stage. */
type Failure = Excess & { root: number };

interface Judged {
  open: OpenNets;
  /** The nodes of the gates that are left to the main thread. */
  openGates: Int32Array;
  failures: Failure[];
}

/** Runs all antenna rules that have the same nets and gates, with one tracing of the nets. */
export class AntennaSearch {
  readonly network: Network;
  private readonly gate: number;
  private readonly ratios: AntennaRatios;
  private readonly job: Job<never, Judged>;
  private readonly shaper: NetShaper;
  private searching?: Promise<Antenna[][]>;

  constructor(
    builder: Builder,
    private readonly rules: readonly Rule<'antenna'>[],
  ) {
    const [{ nets, layer }] = rules;
    const lastStage = Math.max(...rules.map((rule) => Math.max(stageOf(rule), rule.diode?.links ?? 0)));
    const network = (this.network = networkOf(builder, nets, lastStage, [layer]));
    this.gate = network.conductorOf(layer);
    this.ratios = new AntennaRatios(builder, network, rules);
    this.job = builder.job<never, Judged>({
      uses: network.uses,
      run: (tile) => this.judgeTile(tile),
      count: ({ failures }) => failures.length,
    });
    this.shaper = new NetShaper(builder, { network, watched: [this.gate] });
  }

  async antennasOf(run: Run, rule: Rule<'antenna'>): Promise<Antenna[]> {
    return (await (this.searching ??= this.search(run)))[this.rules.findIndex(({ id }) => id === rule.id)];
  }

  private judgeTile(tile: Tile): Judged | undefined {
    const nets = new TileNets(tile, this.network, [this.gate]);
    if (nets.forest.size === 0) return undefined;
    const totals = this.ratios.readings.map((reading) => nets.totals(reading));
    const gates = nets.nodesOf(this.gate);
    const closed = gates.filter((node) => !nets.isOpen(node));
    const failures = this.ratios
      .judge(nets.forest, closed, (reading) => totals[reading])
      .map((excess) => {
        const gate = closed[excess.gate];
        return { ...excess, gate, root: nets.forest.netOf(gate, stageOf(this.rules[excess.rule])) };
      });
    return { open: nets.openNets(totals), openGates: gates.filter((node) => nets.isOpen(node)), failures };
  }

  private async search(run: Run): Promise<Antenna[][]> {
    const judged = await run.everyTile(this.job);
    const parts = judged.map((own) => own?.open);
    const joined = new JoinedNets(run.tiles, parts, this.network);
    const closed = judged.flatMap((own, tile) => own?.failures.map((failure) => ({ ...failure, tile })) ?? []);
    const failures = [...closed, ...this.judgeOpenGates(joined, judged)];
    const netOf = ({ rule, tile, root }: Failure & { tile: number }): string =>
      `${rule} ${joined.netOf({ tile, node: root }, stageOf(this.rules[rule]))}`;
    const nets = [...groupBy(failures, netOf).values()];
    const wanted = nets.map(([{ rule: index, tile, root }]) => {
      const rule = this.rules[index];
      const marked = rule.mark === 'gate' ? [this.gate] : [this.gate, this.network.conductorOf(rule.other)];
      return { tile, node: root, stage: stageOf(rule), marked };
    });
    const shapes = await this.shaper.gather(run, joined, wanted);
    const antennas = this.rules.map((): Antenna[] => []);
    nets.forEach((own, net) => {
      const gates = new Map(
        own.map((failure) => [joined.netOf({ tile: failure.tile, node: failure.gate }, 0), failure]),
      );
      antennas[own[0].rule].push({ ...shapes[net], gates });
    });
    return antennas;
  }

  /** An open gate is a terminal, and as such can stand for its net. */
  private judgeOpenGates(joined: JoinedNets, judged: (Judged | undefined)[]): (Failure & { tile: number })[] {
    const { ratios } = this;
    const gates = judged.flatMap((own, tile) => Array.from(own?.openGates ?? [], (node): TileNode => ({ tile, node })));
    const terminals = Int32Array.from(gates, (gate) => joined.terminalOf(gate));
    const excesses = ratios.judge(joined.forest, terminals, (index) => joined.totals(ratios.readings[index], index));
    refuseFlood(excesses.length / 2);
    return excesses.map((excess) => {
      const { tile, node } = gates[excess.gate];
      return { ...excess, tile, gate: node, root: node };
    });
  }
}
