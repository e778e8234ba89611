export const seconds = (value) => `${Number(value.toPrecision(3))} s`;
export const milliseconds = (value) => `${Math.round(1000 * value)} ms`;
export const mebibytes = (bytes) => (bytes === undefined ? '' : `${Math.round(bytes / 2 ** 20)} MiB`);
export const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
export const whole = (count) => count.toLocaleString('en');

/** Prints a Markdown table that also reads well in a terminal. */
export function printTable(title, header, rows) {
  const widths = header.map((_, column) => Math.max(3, ...[header, ...rows].map((row) => row[column].length)));
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  console.log(
    ['', `### ${title}`, '', ...[header, widths.map((width) => '-'.repeat(width)), ...rows].map(line)].join('\n'),
  );
}

/** A benchmark whose contestants disagree has measured nothing. */
export function reportDisagreement(message) {
  console.error(`Results differ: ${message}`);
  process.exitCode = 1;
}
