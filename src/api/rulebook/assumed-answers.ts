import { Graph } from '../../plan/graph';
import { kindOf, type NodeId, type Plan, type PlanNode } from '../../plan/plan';
import { ScriptError } from '../../script/host';
import type { Answers, Box, Effort, Elements, Question } from '../../script/world';
import { CheckError } from '../../support/errors';

/** A script that asks more often than this waits for a layer to become empty. */
const MOST_QUESTIONS = 5000;

const NO_ELEMENTS: Partial<Record<string, Elements>> = {
  edges: { kind: 'edges', coordinates: [] },
  edgePairs: { kind: 'edgePairs', coordinates: [], symmetric: [] },
  texts: { kind: 'texts', strings: [], points: [] },
};

/** A script has failed, and may have done so only because its answers were assumed. */
export class NeedsRealAnswers extends CheckError {}

/** Numbers nodes so that equal ones of two plans get the same number. */
function numberInto(graph: Graph, numbers: NodeId[], { nodes }: Plan): void {
  for (const node of nodes.slice(numbers.length))
    numbers.push(graph.add({ ...node, inputs: node.inputs.map((id) => numbers[id]) } as PlanNode));
}

/**
 * Answers without the engine, to learn which rules a script has. A number that the real evaluation has got is given
 * again. No other layer is said to be empty, so that no rule is skipped.
 */
export class AssumedAnswers implements Answers {
  private questions = 0;
  private readonly graph = new Graph();
  private readonly realNumbers: NodeId[] = [];
  private readonly ownNumbers: NodeId[] = [];

  constructor(private readonly real?: { plan: Plan; answers: Answers }) {}

  async measure(plan: Plan, questions: Question[], effort: Effort): Promise<(number | null)[]> {
    if (effort !== 'needed') return questions.map(() => null);
    this.count();
    return Promise.all(questions.map(async (question) => (await this.realAnswerTo(plan, question)) ?? 1));
  }

  async bounds(): Promise<Box> {
    this.count();
    return [0, 0, 1000, 1000];
  }

  async elements({ nodes }: Plan, wanted: NodeId[]): Promise<Elements[]> {
    this.count();
    return wanted.map((id) => NO_ELEMENTS[kindOf(nodes[id])] ?? { kind: 'polygons', polygons: [] });
  }

  limitThreads(): void {}

  /** The error with which a script has ended, marked where these answers may be its cause. */
  blamedFor(error: unknown): unknown {
    return this.questions > 0 && error instanceof ScriptError ? new NeedsRealAnswers(error.message) : error;
  }

  private async realAnswerTo(plan: Plan, { node: own, what }: Question): Promise<number | null> {
    const { real, graph, realNumbers, ownNumbers } = this;
    if (!real) return null;
    numberInto(graph, realNumbers, real.plan);
    numberInto(graph, ownNumbers, plan);
    const node = realNumbers.indexOf(ownNumbers[own]);
    return node < 0 ? null : (await real.answers.measure(real.plan, [{ node, what }], 'free'))[0];
  }

  private count(): void {
    if (++this.questions > MOST_QUESTIONS)
      throw new NeedsRealAnswers("the script's rules cannot be told without a layout.");
  }
}
