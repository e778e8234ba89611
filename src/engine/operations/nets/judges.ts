import type { Annotation } from '../../../plan/nodes/formula';
import type { AntennaMeasure, TracedNode } from '../../../plan/nodes/nets';
import type { NetJudge } from '../../nets/net-survey';
import type { Reading } from '../../nets/network';
import { Annotator } from './annotator';

/** KLayout lets a ratio pass that is over its limit by less than this. */
const RATIO_TOLERANCE = 1e-10;

/** A script's tests of the nets that hold one conductor: antenna checks, and selections by formulas. */
export class ScriptJudge implements NetJudge {
  readonly readings: Reading[];
  readonly marked: number[] = [];
  private readonly tests: (() => boolean)[] = [];
  private amounts: Float64Array = new Float64Array(0);
  private readonly annotator = new Annotator((links) => ({
    ofNet: (conductor, of) => this.reader(conductor, of, links),
    ofShape() {
      throw new Error('A formula on nets asks for a shape.');
    },
  }));

  constructor(
    readonly subject: number,
    private readonly stage: number,
    private readonly dbu: number,
  ) {
    this.readings = [{ conductor: subject, of: 'area', stage }];
  }

  judge(amounts: Float64Array, report: (test: number) => void): void {
    this.amounts = amounts;
    this.annotator.next();
    for (let test = 0; test < this.tests.length; test++) if (this.tests[test]()) report(test);
  }

  /** Gives the number of the test. */
  addAnnotation(annotation: Annotation): number {
    const copies = this.annotator.copiesOf(annotation);
    return this.add(this.subject, () => copies().length > 0);
  }

  addAntenna(node: TracedNode & { op: 'antennas' }): number {
    const [gate, metal] = [this.measure(node.gate), this.measure(node.metal)];
    const metalArea = this.reader(node.metal.conductor, 'area');
    const diodes = node.diodes.map(({ conductor, perArea }) => ({ area: this.reader(conductor, 'area'), perArea }));
    return this.add(node.metal.conductor, () => {
      if (metalArea() === 0 || gate() <= 0 || diodes.some(({ area, perArea }) => perArea === 0 && area() > 0))
        return false;
      const limit = diodes.reduce((sum, { area, perArea }) => sum + perArea * area(), node.max);
      return metal() / gate() > limit + RATIO_TOLERANCE;
    });
  }

  private add(marked: number, test: () => boolean): number {
    this.marked.push(marked);
    return this.tests.push(test) - 1;
  }

  private measure({ conductor, area, thickness }: AntennaMeasure): () => number {
    const areaOf = this.reader(conductor, 'area');
    const perimeterOf = thickness === 0 ? (): number => 0 : this.reader(conductor, 'perimeter');
    return () => area * areaOf() + thickness * perimeterOf();
  }

  /** In micrometres. */
  private reader(conductor: number, of: Reading['of'], stage = this.stage): () => number {
    const known = this.readings.findIndex((it) => it.conductor === conductor && it.of === of && it.stage === stage);
    const index = known >= 0 ? known : this.readings.push({ conductor, of, stage }) - 1;
    const unit = of === 'area' ? this.dbu * this.dbu : this.dbu;
    return () => this.amounts[index] * unit;
  }
}

/** The numbers of links for which an annotation looks at nets. */
export function stagesOf(annotation: Annotation): number[] {
  if (annotation.from === 'polygon') return [];
  if (annotation.from === 'net') return [annotation.links];
  return annotation.from === 'all' ? annotation.parts.flatMap(stagesOf) : stagesOf(annotation.part);
}
