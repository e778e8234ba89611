import { withCommas } from '../../../support/words';
import { icon } from './blocks';
import type { Icon } from '../../../page/icons';
import { DIALOGS } from './dialogs';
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
        <select id="progress-filter" aria-label="Filter by your marks">
          <option value="">Any progress</option>
          <option value="unvisited">Not visited</option>
          <option value="open">Not mended</option>
          <option value="mended">Mended</option>
        </select>
        <select id="grouping" aria-label="Grouping">
          <option value="topic">Tree by ${topicName}</option>
          <option value="cell">Tree by cell</option>
          <option value="none">Flat list</option>
        </select>
        <select id="order" aria-label="Order">
          <option value="severity">By severity</option>
          <option value="smallest">Smallest value</option>
          <option value="largest">Largest value</option>
          <option value="place">By place</option>
          <option value="count">By placements</option>
        </select>
      </div>
      <div class="list-head">
        <span id="list-count" role="status"></span>
        <button type="button" id="clear-filters" class="quiet" hidden>Clear</button>
        <button type="button" id="fold-all" class="quiet"></button>
        <button type="button" id="waive-listed" class="quiet">Waive…</button>
      </div>
      <p id="list-notice" class="notice" hidden></p>
      <div id="list" role="tree" tabindex="0" aria-label="${listName}">
        <div id="rows" role="presentation"></div>
      </div>
      <p id="list-empty" hidden></p>
      <div id="progress" class="list-foot" hidden>
        <span id="progress-text"></span>
        <button type="button" id="clear-marks" class="quiet">Reset marks</button>
      </div>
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
    ${iconButton('show-cells', 'cells', 'Cell outlines and labels (C)')}
    ${iconButton('show-layers', 'layers', 'Layers')}
    <input id="go-to" placeholder="Go to x, y" aria-label="Go to x, y in micrometres (G)" autocomplete="off" />
  </div>
  <section id="picked" class="chip" aria-label="Shapes at the clicked point" hidden>
    <div id="picked-shapes"></div>
    ${iconButton('close-picked', 'close', 'Close (Esc)')}
  </section>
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
      <button type="button" id="rule-layers" class="quiet" title="Only the layers that the rule reads (L)" hidden>
        Rule's only
      </button>
      <button type="button" id="all-layers" class="quiet" aria-label="Show all layers">All</button>
      <button type="button" id="no-layers" class="quiet" aria-label="Hide all layers">None</button>
    </div>
    <div id="layer-list"><p class="muted">Layers that are not listed are not in this file.</p></div>
  </section>
</div>`;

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
