import type { Layout } from '../layout/model';
import type { Report } from '../gate/model';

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
export type Writer = (runs: readonly Run[], options: WriteOptions) => Iterable<string>;

interface Format {
  description: string;
  /** Fits the start of a file in this format. */
  signature: RegExp;
  load(): Promise<{ write: Writer }>;
}

export const FORMATS = {
  json: {
    description: 'the full report as JSON',
    signature: /"violations"\s*:|"name":\s*"sweepdrc",\s*"version":\s*"[^"]*"\s*\}/,
    load: () => import('./formats/json.js'),
  },
  html: {
    description: 'a page that shows the violations on the layout',
    signature: /^\s*<(!doctype )?html[^]*sweepdrc/i,
    load: () => import('./formats/html.js'),
  },
  junit: {
    description: 'JUnit XML, with a test case for each rule',
    signature: /<testsuite/,
    load: () => import('./formats/junit.js'),
  },
  sarif: {
    description: 'SARIF 2.1.0, for code scanning',
    signature: /"version":\s*"2\.1\.0"[^]*"runs"/,
    load: () => import('./formats/sarif.js'),
  },
  markdown: {
    description: 'a job summary or pull request comment',
    signature: /^<!-- sweepdrc /,
    load: () => import('./formats/markdown.js'),
  },
  lyrdb: {
    description: "markers for KLayout's marker browser",
    signature: /<report-database>/,
    load: () => import('./formats/lyrdb.js'),
  },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

/** The file for each format that is wanted; `-` is standard output. */
export type Outputs = Partial<Record<FormatName, string>>;

export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];
