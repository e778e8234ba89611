import { damaged } from '../messages';
import type { Cursor } from './cursor';
import { RecordType } from './records';

const PROPERTY_BY_NUMBER = 0x02;
const PROPERTY_HAS_NAME = 0x04;
const PROPERTY_SAME_VALUES = 0x08;
const COUNT_FOLLOWS = 15;

function skipProperty(cursor: Cursor): void {
  const info = cursor.byte();
  if (info & PROPERTY_HAS_NAME) {
    if (info & PROPERTY_BY_NUMBER) cursor.unsigned();
    else cursor.skipString();
  }
  if (info & PROPERTY_SAME_VALUES) return;
  const count = info >> 4 === COUNT_FOLLOWS ? cursor.unsigned() : info >> 4;
  for (let i = 0; i < count; i++) {
    const type = cursor.unsigned();
    if (type <= 7) cursor.real(type);
    else if (type >= 10 && type <= 12) cursor.skipString();
    else if (type <= 15) cursor.anyUnsigned();
    else throw damaged(`a property has a value of the unknown type ${type}`);
  }
}

function skipInterval(cursor: Cursor): void {
  const type = cursor.unsigned();
  if (type > 4) throw damaged(`a range of layers has the unknown type ${type}`);
  if (type > 0) cursor.anyUnsigned();
  if (type === 4) cursor.anyUnsigned();
}

/** Passes over a record that says nothing about geometry. */
export function skipRecord(cursor: Cursor, type: number): void {
  switch (type) {
    case RecordType.pad:
    case RecordType.sameProperty:
      return;
    case RecordType.property:
      return skipProperty(cursor);
    case RecordType.propertyName:
    case RecordType.propertyString:
      return cursor.skipString();
    case RecordType.numberedPropertyName:
    case RecordType.numberedPropertyString:
      cursor.skipString();
      cursor.unsigned();
      return;
    case RecordType.layerName:
    case RecordType.textLayerName:
      cursor.skipString();
      skipInterval(cursor);
      return skipInterval(cursor);
    case RecordType.extensionName:
    case RecordType.numberedExtensionName:
    case RecordType.extensionElement:
      cursor.unsigned();
      cursor.skipString();
      if (type === RecordType.numberedExtensionName) cursor.unsigned();
      return;
    default:
      throw damaged(`a record of type ${type} cannot stand here`);
  }
}
