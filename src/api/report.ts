import type { Layout } from '../layout/model';
import { readLayout } from '../layout/read';
import { chooseTopCell } from '../layout/top-cell';
import type { Run } from '../report/formats';
import type { Report } from '../gate/model';
import { CheckError } from '../support/errors';
import { type CheckResult, resultOf } from './check';
import { type OptionKinds, requireKnownOptions } from '../support/option-kinds';
import { type CheckOptions, requireKnownOutputs, requireWholeNumber } from './options';
import { claimOutputs, removeReports, writeOutputs } from '../report/outputs';

export interface ReportOptions extends Pick<
  CheckOptions,
  'outputs' | 'makeFolders' | 'maxListed' | 'lyp' | 'libs' | 'signal'
> {
  /** A JSON report; `-` is standard input. */
  report: string;
  /** The layout that was checked. Without it, the HTML page shows the markers alone. */
  layout?: string;
}

const REPORT_KINDS: OptionKinds<ReportOptions> = {
  report: 'text',
  layout: 'text',
  libs: 'texts',
  outputs: 'object',
  makeFolders: 'switch',
  maxListed: 'number',
  lyp: 'text',
  signal: 'object',
};

function readChecked(
  file: string,
  libs: string[] | undefined,
  [{ layers, layout }, ...others]: Report[],
): Promise<Layout> {
  if (others.some((other) => other.layout.file !== layout.file)) {
    throw new CheckError('--layout cannot be used with a report of several layouts.');
  }
  return readLayout(file, {
    libs,
    layers: layers.map(({ layer }) => layer),
    textLayers: 'all',
    layerNames: new Map(layers.map(({ name, layer }) => [name, layer])),
    allowMissingCells: true,
  });
}

/** Does what `sweepdrc report` does: writes a stored report in other formats. */
export async function report(options: ReportOptions): Promise<CheckResult> {
  const { layout: file, libs } = options;
  removeReports(options.outputs, options.report);
  requireKnownOptions(options, REPORT_KINDS, 'report');
  requireKnownOutputs(options.outputs);
  requireWholeNumber('--max-listed', options.maxListed, 0);
  const outputs = claimOutputs(options, [options.report, file, options.lyp, ...(libs ?? [])]);
  const reports = (await import('../gate/stored/read.js')).readReports(options.report);
  const runs: Run[] = reports.map((report) => ({ report }));
  if (file !== undefined) {
    const layout = await readChecked(file, libs, reports);
    for (const run of runs) run.source = { layout, top: chooseTopCell(layout, run.report.layout.topCell, file) };
  }
  await writeOutputs(outputs, runs, options);
  return resultOf(reports, { outputs });
}
