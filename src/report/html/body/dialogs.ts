import { html } from './markup';

const KEYS = [
  ['J K', 'Next and previous in the list'],
  ['] [', 'Next and previous placement of the same fault'],
  ['/', 'Search'],
  ['M', 'Mark as mended, or take the mark back'],
  ['X', 'Tick for a waiver'],
  ['+ −', 'Zoom'],
  ['← ↑ → ↓', 'Pan, when the layout has the focus'],
  ['F', 'Whole die'],
  ['Z', 'Back to the chosen violation'],
  ['G', 'Go to a coordinate'],
  ['L', "Only the rule's layers, or all"],
  ['C', 'Cell outlines and labels'],
  ['R', 'Ruler: click two points; it snaps to edges'],
  ['Esc', 'Put away the ruler, the clicked shape, then the chosen violation'],
];

export const DIALOGS = html`<dialog id="keys" aria-labelledby="keys-title">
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
      <button type="button" id="waiver-save">Save</button>
      <button>Close</button>
    </form>
  </dialog>`;
