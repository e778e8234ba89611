import type { Layout } from '../layout/model';
import type { Report } from '../gate/model';
import type { Piece } from '../support/files/stream';

/** A report, and for the HTML page the layout to draw under it. */
export interface Run {
  report: Report;
  source?: { layout: Layout; top: number };
}

export interface WriteOptions {
  /** The most violations that JUnit, SARIF, Markdown and the marker database list for one rule. */
  maxListed?: number;
  /** A KLayout layer properties file with the colours for the HTML page. */
  lyp?: string;
}

/** Gives the text in pieces, so that no report has to fit in memory. */
export type Writer = (runs: readonly Run[], options: WriteOptions) => Iterable<Piece>;
