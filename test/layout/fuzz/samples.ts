// Valid files that use every kind of record, for the fuzzer to damage.
import * as gds from '../../support/gds';
import * as oasis from '../../support/oasis';

const { delta, shape, signed, string, unsigned } = oasis;

// prettier-ignore
const bent: gds.Point[] = [[0, 0], [500, 0], [700, 200], [700, 900], [100, 850]];
const grid = { columns: 3, rows: 2, dx: 1000, dy: -2000 };

const gdsSample = gds.library([
  gds.cell(
    'LEAF',
    gds.box('1/0', 0, 0, 100, 200),
    gds.box('1/0', 300, 0, 400, 200),
    gds.polygon('2/5', bent, 4),
    [0, 1, 2].map((type) => gds.path('3/0', bent, 60, type)),
    gds.path('3/0', bent.slice(0, 2), 60, 4, [-5, 40]),
    gds.text('4/0', 'net', 5, 5),
    gds.element(0x2d00, gds.on('5/0', 0x2e02), gds.xy(bent), gds.shorts(0x2b02, 1), gds.string(0x2c06, 'note')),
  ),
  gds.cell('MID', gds.place('LEAF', 7, 9, { angle: 90, mirror: true }), gds.array('LEAF', 0, 0, grid)),
  gds.cell('TOP', gds.place('MID', 1, 1, { angle: 30, magnification: 1.5 }), gds.array('MID', 0, 0, grid)),
]);

const repetitions = [
  oasis.matrix(3, 4, 50, 60),
  oasis.matrix(100, 70, 50, 60),
  0,
  [2, 1, 40],
  [3, 1, 40],
  [4, 1, 20, 30],
  [5, 1, 3, 20, 30],
  [6, 1, 20, 30],
  [7, 1, 3, 20, 30],
  [8, 1, 1, delta(30, 5), delta(-5, 30)],
  [9, 2, delta(30, 30)],
  [10, 1, delta(30, 5), delta(-5, 30)],
  [11, 1, 2, delta(30, 5), delta(-5, 30)],
];

const leafRecords = [
  repetitions.map((repetition) => oasis.rectangle(10, -10, 20, 30, repetition)),
  shape(21, 0x20, [0, 4, [40, 10, -30, 20].map(signed)]),
  shape(21, 0x20, [5, 2, delta(40, 3), delta(-30, 20)], 0, 0, oasis.matrix(50, 50, 90, 90)),
  shape(22, 0xe0, [5, 0x0b, signed(-2), 3, 2, unsigned(8 * 50), unsigned(8 * 20 + 4)]),
  shape(23, 0x60, [100, 20, signed(10), signed(-10)]),
  shape(26, 0xe0, [4, 100, 20]),
  shape(27, 0x20, 50),
  16,
  [20, 0x18, signed(5), signed(5)],
  [19, 0x7b, 0, 4, 0, signed(1), signed(2)],
  [28, 0x24, string('note'), 8, 7, 10, string('value')],
  29,
];

const oasisRecords = (leaf: oasis.Bytes) => [
  [3, string('LEAF')],
  [11, string('metal'), 3, 1, 0],
  [13, 0, leaf],
  oasis.cell(
    'MID',
    repetitions.map((repetition) => oasis.place('LEAF', 5, 5, repetition)).slice(3),
    [17, 0xf3, 0, 2, 2],
  ),
  oasis.cell('TOP', oasis.place('MID'), [18, 0xb6, string('PAIR'), oasis.double(0.5), 0, 45, 2, 2]),
  oasis.cell('PAIR', oasis.place('DOT', 1, 1, [2, 0, 41])),
  oasis.cell('DOT', oasis.rectangle(0, 0, 9, 9)),
  [5, string('net')],
];

const xmlSample = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE layout [<!ENTITY metal "1/0">]>
<layout version="1" dbu="0.001">
  <!-- a comment -->
  <cell name="LEAF">
    <rect layer="&metal;" x1="0" y1="0" x2="260nm" y2="0.32" name="a &amp; b&#233;"/>
    <polygon layer="2/0" points="0,0 1,0 1,0.3 0.3,0.3 0.3,1 0,1"/>
    <path layer="3/0" width="0.2" ends="round" points="0,0 2,0 3,1"/>
    <label layer="4/0" text="net" x="1" y="1"/>
  </cell>
  <cell name="MID"><instance cell="LEAF" x="1" y="2" rotate="90" mirror="true" columns="4" rows="2" dx="5" dy="-5"/></cell>
  <instance cell="MID" rotate="30" scale="1.5"/>
</layout>
`;

export const SAMPLES = {
  gds: [gdsSample],
  oasis: [
    oasis.file(oasisRecords(leafRecords)),
    oasis.file(oasisRecords(oasis.compressed(leafRecords)), { checksum: 'crc' }),
  ],
  xml: [Buffer.from(xmlSample), Buffer.from(`\ufeff${xmlSample}`, 'utf16le')],
};
