import { appendFileSync } from 'node:fs';
import type { Report } from '../gate/model';
import { writeError } from '../support/files/write-error';

function appendToStepSummary(markdown: string): void {
  const file = process.env.GITHUB_STEP_SUMMARY;
  try {
    if (file) appendFileSync(file, `${markdown}\n`);
  } catch (error) {
    throw writeError(error, 'the step summary');
  }
}

/** Gives the annotations to print under GitHub Actions, and a function that writes the step summary. */
export async function forGitHub(
  outcome: readonly Report[] | { notChecked: string },
  maxListed?: number,
): Promise<{ annotations: string; writeSummary(): void }> {
  const { annotation, renderAnnotations } = await import('./formats/annotations.js');
  const { renderMarkdown, renderNotChecked } = await import('./formats/markdown.js');
  if ('notChecked' in outcome) {
    return {
      annotations: annotation('error', outcome.notChecked, { title: 'sweepdrc did not check the layout' }),
      writeSummary: () => appendToStepSummary(renderNotChecked(outcome.notChecked)),
    };
  }
  return {
    annotations: renderAnnotations(outcome),
    writeSummary: () => appendToStepSummary(renderMarkdown(outcome, maxListed)),
  };
}
