import { withCommas } from '../../../support/words';
import { icon } from './blocks';
import type { Icon } from '../../../page/icons';
import { html, type Markup } from './markup';

/** The parts in which a check's page and a query's page differ. */
export interface ShellParts {
  /** What the list holds: "Violations". */
  listName: string;
  listTotal: number;
  /** What they are grouped by: "rule". */
  topicName: string;
  badge: Markup;
  file: string;
  topCell: string;
  summary: Markup;
}

function iconButton(id: string, name: Icon, label: string): Markup {
  return html`<button type="button" id="${id}" class="tool" title="${label}" aria-label="${label}">
    ${icon(name)}
  </button>`;
}

function sidebar({ listName, listTotal, topicName, summary }: ShellParts): Markup {
  return html`<div id="sidebar">
    <div class="tabs needs-script" role="tablist" aria-label="Views">
      <button type="button" role="tab" id="summary-tab" aria-controls="summary" aria-selected="true">Summary</button>
      <button type="button" role="tab" id="list-tab" aria-controls="list-panel" aria-selected="false" tabindex="-1">
        ${listName} <span class="count">${withCommas(listTotal)}</span>
      </button>
    </div>
    <section id="summary" role="tabpanel" aria-labelledby="summary-tab" tabindex="0">${summary}</section>
    <section id="list-panel" role="tabpanel" aria-labelledby="list-tab" hidden>
      <div class="filters" role="search">
        <input id="search" type="search" placeholder="Search ${topicName}s, cells, messages" aria-label="Search" />
        <select id="topic-filter" aria-label="Filter by ${topicName}">
          <option value="">All ${topicName}s</option>
        </select>
        <select id="cell-filter" aria-label="Filter by cell">
          <option value="">All cells</option>
        </select>
        <select id="mark-filter" aria-label="Filter by severity or state">
          <option value="">Any severity</option>
        </select>
      </div>
      <div class="list-head">
        <span id="list-count" role="status"></span>
        <button type="button" id="clear-filters" class="quiet" hidden>Clear</button>
        <select id="order" class="quiet" aria-label="Order">
          <option value="topic">By ${topicName}</option>
          <option value="place">By place</option>
          <option value="count">By placements</option>
        </select>
        <button type="button" id="waive-listed" class="quiet">Waive…</button>
      </div>
      <p id="list-notice" class="notice" hidden></p>
      <div id="list" role="listbox" tabindex="0" aria-label="${listName}">
        <div id="rows" role="presentation"></div>
      </div>
      <p id="list-empty" hidden></p>
    </section>
  </div>`;
}

const STAGE = html`<section id="stage" class="needs-script" aria-label="Layout viewer">
  <canvas
    id="canvas"
    tabindex="0"
    role="application"
    aria-label="Layout. Arrow keys pan, plus and minus zoom."
  ></canvas>
  <div class="toolbar" role="group" aria-label="View">
    ${iconButton('zoom-in', 'plus', 'Zoom in (+)')} ${iconButton('zoom-out', 'minus', 'Zoom out (−)')}
    ${iconButton('fit', 'fit', 'Whole die (F)')} ${iconButton('ruler', 'ruler', 'Ruler (R)')}
    ${iconButton('show-layers', 'layers', 'Layers')}
  </div>
  <p id="stage-notice" class="chip" role="status">Loading…</p>
  <div id="heat-legend" class="chip" hidden>
    <strong id="heat-rule"></strong><span id="heat-low"></span><span id="heat-ramp"></span><span id="heat-high"></span>
    ${iconButton('close-heat', 'close', 'Hide the heat map')}
  </div>
  <div class="status-bar">
    <span id="scale"><span id="scale-bar"></span><span id="scale-text"></span></span>
    <span id="under-pointer"></span>
    <span id="ruler-text" role="status"></span>
    <span id="coordinates"></span>
  </div>
</section>`;

const INSPECTOR = html`<div id="inspector" class="needs-script">
  <section id="detail" aria-labelledby="detail-title" hidden>
    <div class="detail-head">
      <h2 id="detail-title"></h2>
      ${iconButton('previous', 'previous', 'Previous (K)')} ${iconButton('next', 'next', 'Next (J)')}
      ${iconButton('close-detail', 'close', 'Close (Esc)')}
    </div>
    <div id="detail-body"></div>
  </section>
  <section id="layers" aria-labelledby="layers-title">
    <div class="layers-head">
      <h2 id="layers-title">Layers</h2>
      <button type="button" id="all-layers" class="quiet" aria-label="Show all layers">All</button>
      <button type="button" id="no-layers" class="quiet" aria-label="Hide all layers">None</button>
    </div>
    <div id="layer-list"></div>
  </section>
</div>`;

const KEYS = [
  ['J K', 'Next and previous in the list'],
  ['] [', 'Next and previous placement of the same fault'],
  ['/', 'Search'],
  ['X', 'Tick for a waiver'],
  ['+ −', 'Zoom'],
  ['← ↑ → ↓', 'Pan, when the layout has the focus'],
  ['F', 'Whole die'],
  ['R', 'Ruler: click two points; it snaps to edges'],
  ['Esc', 'Put away the ruler, then the chosen violation'],
];

const DIALOGS = html`<dialog id="keys" aria-labelledby="keys-title">
    <form method="dialog">
      <h2 id="keys-title">Keys</h2>
      <dl class="facts">
        ${KEYS.map(
          ([keys, action]) =>
            html`<dt>${keys.split(' ').map((key) => html`<kbd>${key}</kbd>`)}</dt>
              <dd>${action}</dd>`,
        )}
      </dl>
      <div class="actions"><button>Close</button></div>
    </form>
  </dialog>
  <dialog id="waiver" aria-labelledby="waiver-title">
    <h2 id="waiver-title">Write a waiver</h2>
    <div class="fields">
      <label
        >For
        <select id="waiver-scope"></select
      ></label>
      <label>
        By
        <select id="waiver-kind">
          <option value="cell">The cell that holds the fault</option>
          <option value="macro">The outermost cell around it</option>
          <option value="region">Its region on the die</option>
        </select>
      </label>
      <label>Reason <input id="waiver-reason" required placeholder="Why this is acceptable" /></label>
      <label>Expires (optional) <input id="waiver-expires" type="date" /></label>
    </div>
    <textarea id="waiver-text" readonly rows="9" wrap="off" aria-label="The waiver file"></textarea>
    <p id="waiver-hint" class="muted"></p>
    <form method="dialog" class="actions">
      <button type="button" id="waiver-copy" class="primary">Copy</button>
      <button type="button" id="waiver-save">Save as waivers.json</button>
      <button>Close</button>
    </form>
  </dialog>`;

/** The page's body. The summary is plain HTML, so it shows where a CI server forbids scripts. */
export function shell(parts: ShellParts): Markup {
  return html`<header>
      <span class="brand">${icon('logo')}<span>sweepdrc</span></span>
      ${parts.badge}
      <h1>${parts.file} <span>${parts.topCell}</span></h1>
      <span class="needs-script">
        ${iconButton('show-keys', 'keys', 'Keys (?)')} ${iconButton('theme', 'theme', 'Switch between light and dark')}
      </span>
    </header>
    <main>${sidebar(parts)} ${STAGE} ${INSPECTOR}</main>
    <p id="no-script" class="notice">
      The list and the layout need scripts, which are not running here. Download the page and open it from disk.
    </p>
    <p id="announcer" class="unseen" role="status"></p>
    ${DIALOGS}`;
}
