import { Engine, type EngineOptions } from '../../engine/engine';
import type { Measures } from '../../engine/model/program';
import type { Layout } from '../../layout/model';
import { type ShapeCount, shapeCounts } from '../../layout/survey/counts';
import type { NodeId, Plan } from '../../plan/plan';
import type { Answers, Box, Effort, Elements, Question } from '../../script/world';
import { countOf, elementsOf } from './elements';
import { HeadStart } from './head-start';

export interface AnswerOptions extends EngineOptions {
  threads: number;
  /** Whether numbers that a script only prints or logs are worked out at all. */
  servesLog: boolean;
}

/** Up to this many drawn shapes, a round of the engine is cheap enough to fill in a log. */
const SMALL_LAYOUT = 100_000;

/** Answers a script's questions with the engine, on the sources that the script has read so far. */
export class EngineAnswers implements Answers {
  private running?: { layout: Layout; engine: Engine };
  private counted?: { layout: Layout; counts: Map<string, ShapeCount> };
  private headStart?: HeadStart;
  private later?: { nodes: Set<NodeId>; find(): Promise<unknown> };
  private threads: number;
  private readonly known = new Map<NodeId, Partial<Measures>>();

  constructor(
    private readonly sources: () => { layout: Layout; top: number },
    private readonly options: AnswerOptions,
  ) {
    this.threads = options.threads;
  }

  limitThreads(most: number): void {
    this.threads = Math.min(this.options.threads, most);
  }

  expect(layout: Layout, top: number): void {
    if (!this.running) this.headStart ??= new HeadStart(layout, top, () => this.engineOptions);
  }

  async measure(plan: Plan, questions: Question[], effort: Effort): Promise<(number | null)[]> {
    const { later } = this;
    const comesFree = (question: Question): boolean =>
      later?.nodes.has(question.node) === true && this.lookUp(plan, question) === undefined;
    if (questions.some(comesFree)) await later?.find();
    const open = questions.filter((question) => this.lookUp(plan, question) === undefined);
    if (open.length > 0 && this.isWorth(effort))
      await this.workOut(
        plan,
        open.map(({ node }) => node),
      );
    return questions.map((question) => this.lookUp(plan, question) ?? null);
  }

  async bounds(plan: Plan, node: NodeId): Promise<Box | null> {
    if (this.known.get(node)?.area === undefined) await this.workOut(plan, [node]);
    const { bounds, count } = this.known.get(node) as Measures;
    if (!bounds || count === 0) return null;
    return [Math.round(bounds.x1), Math.round(bounds.y1), Math.round(bounds.x2), Math.round(bounds.y2)];
  }

  async elements(plan: Plan, nodes: NodeId[]): Promise<Elements[]> {
    if (nodes.length === 0) return [];
    const found = (await (await this.engine()).values(plan, nodes)).map(elementsOf);
    nodes.forEach((node, i) => this.known.set(node, { ...this.known.get(node), count: countOf(found[i]) }));
    return found;
  }

  /** The same, when the function is called. If a question about one of the nodes comes first, it is done then. */
  elementsLater(plan: Plan, nodes: NodeId[]): () => Promise<Elements[]> {
    let found: Promise<Elements[]> | undefined;
    const find = (): Promise<Elements[]> => (found ??= this.elements(plan, nodes));
    this.later = { nodes: new Set(nodes), find };
    return find;
  }

  async close(): Promise<void> {
    const { running, headStart } = this;
    this.running = this.headStart = undefined;
    await Promise.all([running?.engine.close(), headStart?.close()]);
  }

  private get engineOptions(): AnswerOptions {
    return { ...this.options, threads: this.threads };
  }

  private lookUp({ nodes }: Plan, { node: id, what }: Question): number | undefined {
    const node = nodes[id];
    if (node.op !== 'drawnShapes' || node.switches || what === 'area' || what === 'length')
      return this.known.get(id)?.[what === 'hierCount' ? 'count' : what];
    const counts = this.drawnCounts();
    return node.layers.reduce(
      (sum, layer) => sum + (counts.get(layer)?.[what === 'count' ? 'flat' : 'stored'] ?? 0),
      0,
    );
  }

  private isWorth(effort: Effort): boolean {
    if (effort === 'needed') return true;
    if (effort === 'free' || !this.options.servesLog) return false;
    return (
      effort === 'printed' || [...this.drawnCounts().values()].reduce((sum, { flat }) => sum + flat, 0) <= SMALL_LAYOUT
    );
  }

  private async workOut(plan: Plan, wanted: NodeId[]): Promise<void> {
    const nodes = [...new Set(wanted)];
    const measures = await (await this.engine()).measures(plan, nodes);
    nodes.forEach((node, i) => this.known.set(node, measures[i]));
  }

  private drawnCounts(): Map<string, ShapeCount> {
    const { layout, top } = this.sources();
    if (this.counted?.layout !== layout) this.counted = { layout, counts: shapeCounts(layout, top) };
    return this.counted.counts;
  }

  async engine(): Promise<Engine> {
    const { layout, top } = this.sources();
    if (this.running?.layout === layout) return this.running.engine;
    if (this.running || this.headStart?.layout !== layout) await this.close();
    this.running = { layout, engine: new Engine(layout, top, this.headStart?.handOver() ?? this.engineOptions) };
    return this.running.engine;
  }
}
