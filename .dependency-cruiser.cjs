// Imports run one way; docs/architecture.md gives each folder's job. Types count too.
const { readdirSync } = require('node:fs');

/** What each folder of src/ may import, beside itself and support/. */
const MAY_IMPORT = {
  support: [],
  geometry: [],
  plan: [],
  layout: ['geometry'],
  deck: ['plan'],
  script: ['plan'],
  engine: ['geometry', 'layout', 'plan'],
  findings: ['geometry', 'layout', 'plan', 'engine'],
  query: ['geometry', 'layout', 'plan', 'engine', 'findings'],
  gate: ['findings'],
  page: ['geometry', 'layout', 'findings', 'gate'],
  report: ['geometry', 'layout', 'findings', 'gate', 'page'],
  viewer: ['geometry', 'page'],
  api: ['geometry', 'layout', 'plan', 'deck', 'script', 'engine', 'findings', 'query', 'gate', 'page', 'report'],
  cli: ['index.ts'],
};

const foldersIn = (folder) =>
  readdirSync(`${__dirname}/${folder}`, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name);

const layering = foldersIn('src').map((folder) => ({
  name: `imports-of-${folder}`,
  severity: 'error',
  from: { path: `^src/${folder}/` },
  to: { path: '^src/', pathNot: `^src/(${[folder, 'support', ...(MAY_IMPORT[folder] ?? [])].join('|')})(/|$)` },
}));

module.exports = {
  forbidden: [
    { name: 'no-circle', severity: 'error', from: {}, to: { circular: true } },
    { name: 'no-circle-of-folders', severity: 'error', scope: 'folder', from: {}, to: { circular: true } },
    ...layering,
  ],
  options: {
    includeOnly: '^src/',
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { extensions: ['.ts', '.js'] },
  },
};
