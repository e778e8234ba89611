// Runs a small script as `sweepdrc klayout` does. Lengths in the layout and in the results are micrometres.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runKlayoutScript } from '../../src/api/script/run-klayout';
import { type Files, folderWith } from '../support/folder';

/** For each layer, such as "1/0": boxes as [x1, y1, x2, y2], polygons as longer lists, texts as [text, x, y]. */
export type Drawing = Record<string, (number[] | [string, number, number])[]>;

function xmlOf(drawing: Drawing) {
  const shapes = Object.entries(drawing).flatMap(([layer, list]) =>
    list.map(([first, ...rest]) => {
      if (typeof first === 'string') return `<label layer="${layer}" text="${first}" x="${rest[0]}" y="${rest[1]}"/>`;
      if (rest.length === 3)
        return `<rect layer="${layer}" x1="${first}" y1="${rest[0]}" x2="${rest[1]}" y2="${rest[2]}"/>`;
      return `<polygon layer="${layer}" points="${[first, ...rest].join(' ').replace(/(\S+) (\S+)/g, '$1,$2')}"/>`;
    }),
  );
  return `<layout><cell name="TOP">${shapes.join('\n')}</cell></layout>`;
}

/** By category, the sorted values of its items as KLayout writes them: "polygon: (0,0;0,1;1,1;1,0)". */
export function markersIn(report: string) {
  const markers: Record<string, string[]> = {};
  for (const [, name] of report.matchAll(/<category>\s*<name>(.*?)</g)) markers[name] = [];
  for (const [, category, value] of report.matchAll(/<item>.*?<category>(.*?)<.*?<value>(.*?)</gs))
    (markers[category.replaceAll("'", '')] ??= []).push(value);
  for (const values of Object.values(markers)) values.sort();
  return markers;
}

/**
 * The script starts with its source and its report open, and its own first line is line 1. `$folder` holds `files`.
 * The layout is a drawing, or the content of a file. A refusal or an error rejects. Each call takes a third of a second.
 */
export async function runScript(code: string, layout: Drawing | string | Uint8Array = {}, files: Files = {}) {
  const folder = folderWith({
    layout: typeof layout === 'string' || ArrayBuffer.isView(layout) ? layout : xmlOf(layout),
    'rules.drc': `source("#{$folder}/layout"); report("Test", "#{$folder}/report.lyrdb"); ${code}`,
    ...files,
  });
  const printed = { stdout: '', stderr: '' };
  const { status } = await runKlayoutScript({
    file: join(folder, 'rules.drc'),
    variables: { folder },
    threads: 1,
    onOutput: (stream, text) => void (printed[stream] += text),
  });
  const reportFile = join(folder, 'report.lyrdb');
  const report = existsSync(reportFile) ? readFileSync(reportFile, 'utf8') : '';
  return { status, ...printed, folder, report, markers: markersIn(report) };
}

/** The markers of each named expression, in one run. Layers 1/0 to 3/0 are a, b and c, and the texts of 4/0 are t. */
export async function markersOf(expressions: Record<string, string>, layout: Drawing) {
  const outputs = Object.entries(expressions).map(
    ([name, code]) => `a, b, c, t = input(1), input(2), input(3), labels(4); (${code}).output(${JSON.stringify(name)})`,
  );
  return (await runScript(outputs.join('\n'), layout)).markers;
}
