import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { loadDeck } from '../../src/deck/load';
import type { Plan } from '../../src/plan/plan';
import { CheckError } from '../../src/support/errors';

type Content = string | Uint8Array | object;

function inFolder<T>(files: Record<string, Content>, use: (main: string, folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'deck-'));
  try {
    for (const [name, content] of Object.entries(files)) {
      const isRaw = typeof content === 'string' || content instanceof Uint8Array;
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content));
    }
    return use(join(folder, 'deck.json'), folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Loads a deck that may refer to other files beside it. */
export function planOf(deck: Content, others: Record<string, Content> = {}): Plan {
  return inFolder({ 'deck.json': deck, ...others }, (main) => loadDeck(main).plan);
}

/** The message with which a deck is refused, with paths from its folder. */
export function refusalOf(deck: Content, others: Record<string, Content> = {}): string {
  return inFolder({ 'deck.json': deck, ...others }, (main, folder) => {
    try {
      loadDeck(main);
    } catch (error) {
      if (!(error instanceof CheckError)) throw error;
      return error.message.replaceAll(folder + sep, '');
    }
    throw new Error('the deck was accepted');
  });
}

export const LAYERS = { met1: '68/20', met2: '69/20', via: '68/44' };

/** A deck with the three layers above and this one rule. */
export const withRule = (rule: object, more: object = {}) => ({
  layers: LAYERS,
  rules: [{ id: 'r', ...rule }],
  ...more,
});

/** A node as an expression: "and(68/20, 69/20)". */
export function expressionOf(plan: Plan, id: number): string {
  const { op, inputs, ...settings } = plan.nodes[id];
  if (op === 'drawn') return Object.values(settings).join();
  const values = Object.values(settings).map((value) => JSON.stringify(value).replaceAll('"', ''));
  return `${op}(${[...inputs.map((input) => expressionOf(plan, input)), ...values].join(', ')})`;
}
