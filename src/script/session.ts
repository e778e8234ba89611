import { basename } from 'node:path';
import type { NodeId, Plan, PlanNode } from '../plan/plan';
import { CheckError } from '../support/errors';
import type { ScriptPlace, ScriptResults } from './results';
import type { Answers, CellAddress, DrawnPath, Effort, Layouts, Question, Settings, SourceView } from './world';

export interface World {
  settings: Settings;
  layouts: Layouts;
  answers: Answers;
  /** Gets the results before the script's held-back log asks for its numbers. */
  finish(plan: Plan, results: ScriptResults): Promise<void>;
}

/** Our side of one script's run: it keeps the plan, and answers the calls of our Ruby library. */
export class ScriptSession {
  /** Its nodes have the numbers that Ruby gave them. */
  readonly plan: Plan;
  /** The files that the script has named for reports. */
  readonly reportFiles: string[] = [];
  private readonly calls: Record<string, (argument: never) => unknown>;

  constructor(file: string, { settings, layouts, answers, finish }: World) {
    const origins: (string | undefined)[] = [];
    const plan: Plan = (this.plan = { name: basename(file), nodes: [], layers: [], rules: [], origins });
    this.calls = {
      nodes: (batch: { nodes: string; origins: ScriptPlace[]; dbu: number }) => {
        layouts.useUnit(batch.dbu);
        for (const node of JSON.parse(batch.nodes) as PlanNode[]) plan.nodes.push(node);
        for (const place of batch.origins) origins.push(place?.join(':'));
      },
      settings: async () => ({ ...settings, layout: await layouts.given() }),
      threads: (most: number) => answers.limitThreads(most),
      open: ({ file, isSource }: { file: string; isSource: boolean }) => layouts.open(file, isSource),
      view: (view: SourceView) => layouts.view(view),
      cellBounds: (cell: CellAddress & { layer?: string }) => layouts.cellBounds(cell, cell.layer),
      placedBounds: (cell: CellAddress & { names: string[] }) => layouts.placedBounds(cell, cell.names),
      cellContents: (cell: CellAddress) => layouts.cellContents(cell),
      cellPlacements: (cell: CellAddress) => layouts.cellPlacements(cell),
      drawnShapes: (cell: CellAddress & { layer: string }) => layouts.drawnShapes(cell, cell.layer),
      pathOutline: (path: DrawnPath) => layouts.pathOutline(path),
      measure: ({ questions, effort }: { questions: Question[]; effort: Effort }) =>
        answers.measure(plan, questions, effort),
      bounds: ({ node }: { node: NodeId }) => answers.bounds(plan, node),
      elements: async ({ node }: { node: NodeId }) => (await answers.elements(plan, [node]))[0],
      willReport: ({ file }: { file: string }) => void this.reportFiles.push(file),
      finish: (results: ScriptResults) => finish(plan, results),
    };
  }

  /** Only a CheckError ends the run, and a script must not be able to rescue a fault of ours. */
  readonly handle = async (name: string, argument: unknown): Promise<unknown> => {
    try {
      return await this.calls[name](argument as never);
    } catch (cause) {
      if (cause instanceof CheckError) throw cause;
      throw Object.assign(new CheckError(`sweepdrc has a fault: ${String(cause)}`), { cause });
    }
  };
}
