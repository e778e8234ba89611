import { type Icon, ICONS } from '../../page/icons';

export type Child = Node | string | false | undefined;

/** An element of the page's shell. */
export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function onClick(id: string, action: () => void): void {
  byId(id).addEventListener('click', action);
}

/** Strings become text nodes, so a user's names are never read as HTML. */
export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Record<string, string>,
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const result = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) result.setAttribute(name, value);
  fill(result, ...children);
  return result;
}

export function button(
  attributes: Record<string, string>,
  action: () => void,
  ...children: Child[]
): HTMLButtonElement {
  const result = element('button', { type: 'button', ...attributes }, ...children);
  result.addEventListener('click', action);
  return result;
}

const SVG = 'http://www.w3.org/2000/svg';

export function icon(name: Icon): SVGElement {
  const svg = document.createElementNS(SVG, 'svg');
  svg.setAttribute('class', `icon ${name}`);
  svg.setAttribute('viewBox', '0 0 16 16');
  svg.setAttribute('aria-hidden', 'true');
  svg.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', ICONS[name]);
  return svg;
}

/** Leaves an unchanged text alone, which spares a layout and a screen reader's repeat. */
export function setText(target: HTMLElement, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

export function announce(text: string): void {
  setText(byId('announcer'), text);
}

const FEEDBACK_MS = 1500;

/** Copies, and says on the button's label how that went. */
export async function copyText(text: string, label: HTMLElement): Promise<void> {
  const before = (label.dataset.label ??= label.textContent);
  try {
    await navigator.clipboard.writeText(text);
    label.textContent = 'Copied';
  } catch {
    label.textContent = 'No clipboard here';
  }
  announce(label.textContent);
  setTimeout(() => (label.textContent = before), FEEDBACK_MS);
}

export function linkTo({ number }: { number: number }): string {
  return `${location.href.split('#')[0]}#v=${number}`;
}
