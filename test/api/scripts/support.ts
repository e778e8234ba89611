import { join } from 'node:path';
import { check, type CheckOptions } from '../../../src';
import { layout, thinWire, wire } from '../../cli/run';
import { type Files, folderWith } from '../../support/folder';

export const HEAD = 'source($input, $top); report("Rules", $report); m1 = input(1, 0)\n';
export const WIDTH = 'm1.width(0.14).output("m1.width", "Least width")\n';
export const SPACE = 'm1.space(0.14).output("m1.space", "Least space")\n';
export const FAULTY = layout(wire(0), thinWire(5));

/** A folder with chip.xml, which has one thin wire, and rules/main.drc. */
export function scripted(script: string, files: Files = {}) {
  const folder = folderWith({ 'chip.xml': FAULTY, 'rules/main.drc': script, ...files });
  const at = (name: string) => join(folder, name);
  const options = { layout: at('chip.xml'), rules: at('rules/main.drc'), threads: 1 };
  return { folder, at, options, run: (more: CheckOptions = {}) => check({ ...options, ...more }) };
}

export const rulesBroken = ({ violations }: { violations: { rule: string }[] }) => violations.map(({ rule }) => rule);
