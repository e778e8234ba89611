// What a script has output when it ends.
import type { NodeId } from '../plan/plan';

export type ScriptPlace = [file: string, line: number] | null;

export interface OutputLayer {
  node: NodeId;
  cell: string;
  place: ScriptPlace;
}

/** One that the script made itself. `node` holds its first shape. */
export interface ReportItem extends OutputLayer {
  comment: string;
  /** In the notation of a report database. */
  values: string[];
}

export interface ReportCategory {
  name: string;
  description: string;
  place: ScriptPlace;
  layers: OutputLayer[];
  items: ReportItem[];
  categories: ReportCategory[];
}

export interface ScriptReport {
  file?: string;
  description: string;
  generator: string;
  originalFile: string;
  topCell: string;
  cells: string[];
  categories: ReportCategory[];
}

/** Without a file, it is the source layout. */
export interface ScriptTarget {
  file?: string;
  cell: string;
  /** `layer` is a number pair or a name. */
  layers: (OutputLayer & { layer: string })[];
}

/** An error that the script has swallowed. */
export interface RescuedError {
  /** Where it was raised. */
  place: ScriptPlace;
  message: string;
  /** It came out of the DRC language; or it cut short code that may make rules; or that code makes none. */
  effect: 'language' | 'skips' | 'none';
}

export interface ScriptResults {
  /** Micrometres per database unit. */
  dbu: number;
  reports: ScriptReport[];
  targets: ScriptTarget[];
  /** The script's variables and constants that hold a layer. */
  layers: { name: string; node: NodeId }[];
  /** Only a check looks for them. */
  rescued: RescuedError[];
}

/** Each category, before those below it, with the names that lead to it. */
export function* categoriesOf(
  { categories }: { categories: ReportCategory[] },
  above: string[] = [],
): Generator<[path: string[], category: ReportCategory]> {
  for (const category of categories) {
    const path = [...above, category.name];
    yield [path, category];
    yield* categoriesOf(category, path);
  }
}
