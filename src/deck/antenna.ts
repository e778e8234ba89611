import type { CompiledCheck } from './compiled-check';
import { describeRange, readRange } from './conditions';
import type { Fields, Layer, Network } from './fields';
import { conductorAt } from './nets';
import { errorAt, type Slot, slotsOf } from './source/origin';
import type { AntennaDiode, AntennaTerm } from '../plan/plan';

/** A layer is etched when all links up to the last that leads up to it are made. */
function termOf(fields: Fields, network: Network, slot: Slot): AntennaTerm {
  const { node, name } = conductorAt(fields.scope, network, slot);
  const links = network.links.findLastIndex(([, upper]) => upper === node) + 1;
  if (links === 0) throw errorAt(slot, `${name} must follow another layer in "connect", which lists them bottom up.`);
  if (fields.get('measure') !== 'sidewall') return { layer: node, links };
  const thickness = network.thickness.get(node);
  if (thickness === undefined)
    throw errorAt(slot, `a sidewall needs the "thickness" of ${name} in the nets "${network.name}".`);
  return { layer: node, links, thickness };
}

function readDiode(fields: Fields, network: Network, stage: number): { diode: AntennaDiode; words: string } {
  const layer: Layer = conductorAt(fields.scope, network, fields.slot('layer'));
  const area = fields.has('area') ? readRange(fields, 'area', 'µm²') : { above: 0 };
  const [bonus, perArea] = [fields.get<number>('bonus') ?? 0, fields.get<number>('perArea') ?? 0];
  const only = fields.get<AntennaDiode['only']>('only');
  if (!only && bonus + perArea === 0) throw fields.error('layer', '"diode" needs "bonus", "perArea" or "only".');
  const links = fields.get('connected') === 'finally' ? network.links.length : stage;
  const what = fields.has('area') ? `${describeRange(area, 'µm²')} of ${layer.name}` : layer.name;
  const rises = [bonus > 0 && `${bonus}`, perArea > 0 && `${perArea} per µm²`].filter(Boolean).join(' plus ');
  const words =
    (only ? `, on nets ${only === 'protected' ? 'with' : 'without'} ${what}` : '') +
    (rises ? `; ${what} on the net raises the limit by ${rises}` : '');
  return { diode: { layer: layer.node, links, area, bonus, perArea, ...(only && { only }) }, words };
}

export function antenna(fields: Fields): CompiledCheck {
  const network = fields.scope.networkAt(fields.slot('nets'));
  const [layer, other] = ['layer', 'other'].map((key) => conductorAt(fields.scope, network, fields.slot(key)));
  const own = termOf(fields, network, fields.slot('other'));
  const listed = slotsOf(fields.get('cumulative')).map((slot) => termOf(fields, network, slot));
  const earlier = [
    ...new Map(listed.filter(({ links }) => links < own.links).map((term) => [term.layer, term])).values(),
  ];
  const protection = fields.has('diode') ? readDiode(fields.inner('diode'), network, own.links) : undefined;
  const exempt = fields.has('exempt') ? conductorAt(fields.scope, network, fields.slot('exempt')) : undefined;
  const [max, failsAtLimit] = [fields.number('max'), fields.get<boolean>('failsAtLimit') ?? false];
  const measure = own.thickness === undefined ? 'area' : 'sidewall area';
  return {
    layer,
    other,
    needs: 'antenna',
    check: {
      check: 'antenna',
      other: other.node,
      nets: network.node,
      max,
      failsAtLimit,
      terms: [...earlier.sort((a, b) => a.links - b.links), own],
      ...(protection && { diode: protection.diode }),
      ...(exempt && { exempt: exempt.node }),
      mark: fields.get<'gate' | 'conductor'>('mark') ?? 'gate',
    },
    requirement:
      `The ${measure} of ${other.name}${earlier.length > 0 ? ', with the layers below it,' : ''} must be ` +
      `${failsAtLimit ? 'less than' : 'at most'} ${max} times the area of the connected ${layer.name}${protection?.words ?? ''}.` +
      (exempt ? ` Nets with ${exempt.name} are exempt.` : ''),
  };
}
