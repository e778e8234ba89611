import type { EngineOptions } from '../../engine/engine';
import type { Findings } from '../../findings/model';
import type { Layout } from '../../layout/model';
import type { ReadOptions } from '../../layout/read';
import type { Plan, PlanRule } from '../../plan/plan';
import type { Log } from '../options';
import type { ScriptMemory } from './memory';

/** One top cell of a layout that has been read. `file` is the name that reports give it. */
export interface Subject {
  file: string;
  layout: Layout;
  top: number;
  /** For a script that looks at paths as they are drawn. */
  readAgain?: (options?: ReadOptions) => Promise<Layout>;
}

/** What one deck or script has to say on a subject. */
export interface Part {
  plan: Plan;
  /** What the plan runs on: the subject, unless a script reads other cells or layouts, or transforms it. */
  layout: Layout;
  top: number;
  /** The further layouts that a script has read. */
  layoutFiles?: string[];
  /** It changes with what the rules mean, and not with the layout. */
  digest: string;
  notes: string[];
  /** Set where a script has ended with a status other than 0, after which no check may pass. */
  failure?: string;
  /** Set where an engine has answered a script's questions, and can go on from there. */
  run?: (rules: PlanRule[]) => Promise<Findings>;
  close?: () => Promise<void>;
}

export interface Purpose {
  engine: EngineOptions;
  /** An earlier state of the layout, or a waived cell by itself: what the user asked for was tried on the real subject. */
  isAside?: boolean;
}

export interface Surroundings {
  signal: AbortSignal;
  log?: Log;
  memory?: ScriptMemory;
  /** Hears of the files from which the rules are made, as they become known. */
  onFiles(files: readonly string[]): void;
}

/** Rules and layers, as far as they can be told without a layout. */
export interface Outline {
  plan: Plan;
  notes: string[];
  /** The unset variables of scripts that were set to turn rules on. */
  switches?: Record<string, string>;
}

/** What --watch lends to a check. */
export type Keeping = Partial<Pick<Surroundings, 'memory' | 'onFiles'>>;
