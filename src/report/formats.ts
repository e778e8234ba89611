import type { Writer } from './writer';

export type { Run, WriteOptions } from './writer';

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
