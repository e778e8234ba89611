// The pieces of which a page's summary is made.
import { withCommas } from '../../../support/words';
import { type Icon, ICONS } from '../../../page/icons';
import { html, type Markup } from './markup';

const FIRST_ROWS = 6;
/** The style sheet may cut a text of more characters short. */
const LONG_TEXT = 100;

export function icon(name: Icon): Markup {
  return html`<svg class="icon ${name}" viewBox="0 0 16 16" aria-hidden="true"><path d="${ICONS[name]}" /></svg>`;
}

export function facts(rows: [string, string | undefined][]): Markup {
  return html`<dl class="facts">
    ${rows.map(
      ([name, value]) =>
        value !== undefined &&
        html`<dt>${name}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;
}

export function notices(notes: readonly string[]): Markup {
  return html`${notes.map((note) => html`<p class="notice">${icon('note')}<span>${note}</span></p>`)}`;
}

const list = (rows: Markup[]): Markup =>
  html`<ul class="rules">
    ${rows}
  </ul>`;

/** A long group that is open from the start would push the others out of sight. */
function firstRows(rows: Markup[]): Markup {
  if (rows.length <= FIRST_ROWS + 2) return list(rows);
  return html`${list(rows.slice(0, FIRST_ROWS))}
    <details class="more">
      <summary>${withCommas(rows.length - FIRST_ROWS)} more</summary>
      ${list(rows.slice(FIRST_ROWS))}
    </details>`;
}

export function group(mark: Icon, title: string, rows: Markup[], open: boolean): Markup {
  return html`${
    rows.length > 0 &&
    html`<details ${open && html`open`}>
      <summary>${icon(mark)}${title}<span class="count">${withCommas(rows.length)}</span></summary>
      ${open ? firstRows(rows) : list(rows)}
    </details>`
  }`;
}

/** One line of a group. */
export function row({
  name,
  aside,
  about,
  link,
}: {
  name: string;
  aside?: Markup | string;
  about?: string;
  link?: string;
}): Markup {
  const content = html`<span class="name">${name}</span>
    <span class="tallies">${aside}</span>
    ${about !== undefined && html`<span class="about" ${about.length > LONG_TEXT && html`title="${about}"`}>${about}</span>`}`;
  return link === undefined
    ? html`<li class="row">${content}</li>`
    : html`<li><a class="row" href="${link}">${content}</a></li>`;
}
