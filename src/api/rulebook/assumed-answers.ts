import { kindOf, type NodeId, type Plan } from '../../plan/plan';
import type { Answers, Box, Effort, Elements, Question } from '../../script/world';
import { CheckError } from '../../support/errors';

/** A script that asks more often than this waits for a layer to become empty. */
const MOST_QUESTIONS = 5000;

const NO_ELEMENTS: Partial<Record<string, Elements>> = {
  edges: { kind: 'edges', coordinates: [] },
  edgePairs: { kind: 'edgePairs', coordinates: [], symmetric: [] },
  texts: { kind: 'texts', strings: [], points: [] },
};

/** Answers without the engine, to learn which rules a script has. No layer is said to be empty, so none is skipped. */
export class AssumedAnswers implements Answers {
  private questions = 0;

  async measure(_plan: Plan, questions: Question[], effort: Effort): Promise<(number | null)[]> {
    if (effort !== 'needed') return questions.map(() => null);
    this.count();
    return questions.map(() => 1);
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

  private count(): void {
    if (++this.questions > MOST_QUESTIONS) throw new CheckError("the script's rules cannot be told without a layout.");
  }
}
