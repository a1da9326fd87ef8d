import type { Stand } from '@standplan/domain';

/**
 * Manchester's contact stands, with sizes and main exceptions after Neuman (2014), appendix B.
 * Terminal 1's groups are those of its section 5.2; the others follow this example's own drawing.
 *
 * A stand is its name and largest size, then +TYPE (allowed), -TYPE (denied), ~SIZE (denied) and
 * !STAND (blocked).
 */
const GROUPS: readonly (readonly [terminal: string, group: string, stands: readonly string[]])[] = [
  [
    'T1',
    'GR1',
    [
      '29 9 +332 +333 +343 +788 ~1 ~2 ~3 ~5 ~6',
      '31 10 +346 +77W +744 ~1 ~2 ~3 ~5 ~6',
      '32 10 +346 +77W +744 ~1 ~2 ~3 ~5 ~6',
    ],
  ],
  [
    'T1',
    'GR2',
    ['21 2', '23 8 +76W', '25 6 -100 -F70 -DH4 -E90 -E95', '27 10 +346 +77W +744 -773'],
  ],
  ['T1', 'GR3', ['2 4 -321', '4 7', '6 8 +76W', '8 7']],
  ['T1', 'GR4', ['10 8 +76W', '12L 6', '12 12 !12L !12R', '12R 9']],
  ['T1', 'GR5', ['1 6', '5 3 -717 -E90 -E95', '7 6', '9 6 -321', '11 6', '15 7 -753']],
  ['T1', 'GR6', ['22 8', '24 5 -100 -F70 -DH4', '26 10 -772 -773', '28 5']],
  [
    'T2',
    'T2-east',
    [
      '201 6',
      '202L 7',
      '202 9 +788 +332 +333 +343 +772 +77L !201 !202L',
      '203 7',
      '204L 7',
      '204 10 +744 !203 !204L',
    ],
  ],
  [
    'T2',
    'T2-centre',
    [
      '205 3',
      '206L 7',
      '206 10 !205 !206L',
      '207 6',
      '208L 7',
      '208 10 +744 +345 -773 !207 !208L',
      '209 6',
      '210L 7',
      '210 10 +744 +345 -773 !209 !210L',
    ],
  ],
  [
    'T2',
    'T2-west',
    [
      '211 6',
      '212L 7 +312 +313 +AB6',
      '212 10 +744 +345 -773 !211 !212L',
      '213 6',
      '214L 6',
      '214 8 +76W +764 !213 !214L',
      '215 8 +76W +764',
    ],
  ],
  ['T3', 'T3-A', ['16 2 +F50 +DH4', '17 2', '18 4', '41 6', '42 8 +76W', '43 7']],
  [
    'T3',
    'T3-B',
    [
      '44L 6',
      '44 10 +744 !44L !44R',
      '44R 4 -321',
      '47 3 +318 +319 -717 -E90 -E95 -734',
      '48 7',
      '49 7',
    ],
  ],
  ['T3', 'T3-C', ['50 3 +318 +319 +320 +736 +73G +738 +73W +73H', '51 3', '52 3', '53 6']],
  ['T3', 'T3-D', ['54 7', '55 8 +76W', '56 6', '57 6', '58 6']],
];

export const MANCHESTER_STANDS: readonly Stand[] = GROUPS.flatMap(([terminal, group, stands]) =>
  stands.map((text): Stand => {
    const [name, maxSize, ...marks] = text.split(' ');
    const marked = (mark: string) =>
      marks.filter((each) => each.startsWith(mark)).map((each) => each.slice(1));
    return {
      name,
      terminal,
      kind: 'contact',
      maxSize: Number(maxSize),
      allowTypes: marked('+'),
      denyTypes: marked('-'),
      denySizes: marked('~').map(Number),
      blocks: marked('!'),
      groups: [group],
      provides: [],
    };
  }),
);
