import type { Stand, StandKind } from '@standplan/domain';

type Group = readonly [terminal: string, group: string, stands: readonly string[]];

/**
 * Manchester's stands, with sizes and main exceptions after Neuman (2014), appendix B.
 * Terminal 1's groups are those of its section 5.2; the others follow this example's own drawing.
 *
 * A stand is its name and largest size, then +TYPE (allowed), -TYPE (denied), ~SIZE (denied) and
 * !STAND (blocked).
 */
const CONTACT: readonly Group[] = [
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

/** A stand that takes one large aircraft, or a smaller one on each of its halves. */
const halved = (name: number, whole: string, left: string, right: string) => [
  `${name}L ${left}`,
  `${name} ${whole} !${name}L !${name}R`,
  `${name}R ${right}`,
];
const UP_TO_777 = '9 +332 +333 +342 +343 +772 +777 +788';
const UP_TO_A330 = '9 +332 +342 +788';
const UP_TO_747 = '10 +345 +744 +777 -773';

/** They serve all terminals. */
const REMOTE: readonly Group[] = [
  [
    '',
    'west-1',
    [
      ...halved(60, '9', '3', '3'),
      '61 8',
      ...halved(62, `${UP_TO_747} +388`, '3', '5'),
      ...halved(63, '9 +741 +742 +743', '3', '3'),
      ...halved(64, '10 +777 -773', '3', '5'),
    ],
  ],
  [
    '',
    'west-2',
    [
      ...halved(65, '9', '3', '3'),
      ...[66, 67, 68, 69].flatMap((name) => halved(name, UP_TO_777, '5', '7 -75W')),
    ],
  ],
  [
    '',
    'west-3',
    [
      ...halved(70, UP_TO_777, '5', '7 -75W'),
      ...halved(71, UP_TO_A330, '5', '6 +752'),
      ...halved(72, UP_TO_747, '5', '5'),
      ...halved(73, '11', '5', '5'),
      ...halved(74, UP_TO_747, '5', '5'),
    ],
  ],
  [
    '',
    'west-4',
    [
      '80 11',
      `81 ${UP_TO_A330} -M11 -764`,
      ...[82, 83].flatMap((name) => halved(name, `${UP_TO_A330} -M11 -764`, '5', '7 -75W')),
    ],
  ],
  [
    '',
    'west-5',
    [
      ...halved(84, `${UP_TO_A330} -M11 -764`, '3', '7 -75W'),
      ...halved(85, '11', '5', '5'),
      ...halved(86, '10 +744', '5', '7'),
    ],
  ],
  ['', 'south', [100, 101].map((name) => `${name} 2 +732 +733 +735 +F50 +DH4 -CR9`)],
  [
    '',
    'T2-far',
    [
      '216R 7',
      '216 8 +76W !216R',
      '217L 7',
      '217 8 +76W !217L',
      '218R 7',
      '218 9 !218R',
      '219L 9 +772 +777 -764',
      '219 10 +744 -772 -773 !219L',
    ],
  ],
  ['', 'T2-opposite-1', ['231 10 +744 -773', '233 8', '235 7', '237 8', '239 8', '241 7', '243 5']],
  ['', 'T2-opposite-2', ['245 8', '247 8', '249L 7', '249 8 !249L']],
];

const standsOf = (groups: readonly Group[], kind: StandKind) =>
  groups.flatMap(([terminal, group, stands]) =>
    stands.map((text): Stand => {
      const [name, maxSize, ...marks] = text.split(' ');
      const marked = (mark: string) =>
        marks.filter((each) => each.startsWith(mark)).map((each) => each.slice(1));
      return {
        name,
        terminal,
        kind,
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

export const CONTACT_STANDS: readonly Stand[] = standsOf(CONTACT, 'contact');
export const MANCHESTER_STANDS: readonly Stand[] = [
  ...CONTACT_STANDS,
  ...standsOf(REMOTE, 'remote'),
];
