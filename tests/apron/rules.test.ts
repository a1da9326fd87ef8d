import { describe, expect, it } from 'vitest';
import { apron, STAY, TOWS } from './apron';

const PIER_AND_REMOTE = ['stand,max_size,kind', 'A4,E,contact', 'P7,E,remote'];

describe('what a stand takes', () => {
  it('keeps a long aircraft off a short stand that its wings would fit', async () => {
    const { stands } = await apron({
      stands: ['stand,max_wingspan,max_length', 'A4,36,39', 'A6,48,55'],
      schedule: [STAY, 'STRETCH,739,@10:10,@11:00', 'SHORT,319,@15:10,@16:00'],
    }).plan();
    expect(stands).toEqual({ STRETCH: 'A6', SHORT: 'A4' });
  });

  it('reads traffic in the own form, and keeps a domestic flight off an international stand', async () => {
    const { stands } = await apron({
      stands: ['stand,max_size,traffic', 'A4,C,I', 'B9,E,D'],
      schedule: [`${STAY},traffic`, 'HOME,738,@10:10,@11:00,D', 'AWAY,738,@15:10,@16:00,I'],
    }).plan();
    expect(stands).toEqual({ HOME: 'B9', AWAY: 'A4' });
  });

  it.each([
    ['stand', { stands: ['stand,max_size,kind,min_gap', 'A4,E,contact,40', 'P7,E,remote,'] }],
    ['size', { stands: PIER_AND_REMOTE, timings: ['min_size,min_gap', '10,40'] }],
  ])('keeps a longer gap by %s', async (_, tables) => {
    const { stands } = await apron({
      ...tables,
      schedule: [STAY, 'ONE,789,@05:00,@07:30', 'TWO,789,@08:10,@10:00', 'SOON,789,@10:25,@13:00'],
      plannerRules: ['name,from,until,time_of,then,stands', 'Early,04:00,09:00,arrival,require,A4'],
    }).plan();
    expect(stands).toEqual({ ONE: 'A4', TWO: 'A4', SOON: 'P7' });
  });

  it.each([
    ['from_code', 'F'],
    ['from_type', '74N'],
    ['from_wingspan', '67'],
  ])('limits a neighbour by %s, which tells two types of one size apart', async (column, value) => {
    const { stands } = await apron({
      stands: ['stand,max_size,kind', 'K1,F,contact', 'K2,E,contact', 'P7,E,remote'],
      sizeLimits: [`stand,${column},limits,to_code`, `K1,${value},K2,C`],
      schedule: [
        `${STAY},pinned_stand`,
        ...['JUMBO,74N,@06:20,@09:00,K1', 'EARLY,333,@06:40,@08:30,'],
        ...['TWIN,77W,@14:20,@17:00,K1', 'LATE,333,@14:40,@16:30,'],
      ],
    }).plan();
    expect(stands).toMatchObject({ EARLY: 'P7', LATE: 'K2' });
  });

  it.each([
    ['a closure', { closures: ['stand,from,until,closed_to', 'A4,@13:00,@18:00,arrivals'] }],
    [
      'a dated rule',
      {
        plannerRules: [
          'name,from,until,time_of,then,stands',
          'Works,@13:00,@18:00,arrival,forbid,A4',
        ],
      },
    ],
  ])('closes a stand to one day’s arrivals by %s', async (_, tables) => {
    const { stands } = await apron({
      ...tables,
      stands: PIER_AND_REMOTE,
      schedule: [
        STAY,
        ...['THERE,738,@12:15,@14:00', 'DURING,738,@16:00,@17:00', 'MORROW,738,@@16:00,@@17:00'],
      ],
    }).plan();
    expect(stands).toEqual({ THERE: 'A4', DURING: 'P7', MORROW: 'A4' });
  });
});

describe('the planner’s rules', () => {
  it('match airports by wildcard, and warn of a rule that matches no stay', async () => {
    const { stands, stderr } = await apron({
      stands: PIER_AND_REMOTE,
      plannerRules: ['name,origin,then,stands', 'Swiss,LS*,require,P7', 'Nordic,EN??,require,P7'],
      schedule: [`${STAY},origin`, 'ZRH,738,@10:10,@11:00,LSZH', 'VIE,738,@15:10,@16:00,LOWW'],
    }).plan();
    expect(stands).toEqual({ ZRH: 'P7', VIE: 'A4' });
    expect(stderr).toMatch(/warning: plannerRules.csv, row 3: .*"Nordic" matches no stay/);
    expect(stderr).not.toContain('Swiss');
  });

  it('warn of a preference that cannot win, with a weight at which it does', async () => {
    const rule = 'name,from,until,time_of,then,stands,weight';
    const late = 'Late,21:30,04:00,arrival,prefer,kind:remote,';
    const { plan } = apron({
      stands: PIER_AND_REMOTE,
      schedule: [STAY, 'NOON,738,@11:40,@12:50', 'OWL,738,@22:45,@@05:30'],
      plannerRules: [rule, `${late}4`],
      heavier: [rule, `${late}31`],
    });
    const weak = await plan();
    expect(weak.stands).toEqual({ NOON: 'A4', OWL: 'A4' });
    expect(weak.stderr).toMatch(/"Late" cannot win.*weight of 31 or more/);
    const strong = await plan('--planner-rules', 'heavier.csv');
    expect(strong.stands).toEqual({ NOON: 'A4', OWL: 'P7' });
    expect(strong.stderr).not.toContain('warning');
  });

  it.each([
    ['never leave a stay out to save a soft cost', {}, ['A4', 'P7']],
    ['may leave one out once the scenario prices that', { unassigned: 60 }, ['', 'A4']],
  ])('%s', async (_, weights, expected) => {
    const { stands } = await apron(
      {
        stands: PIER_AND_REMOTE,
        plannerRules: ['name,then,stands,weight', 'No buses,avoid,P7,75'],
        schedule: [STAY, 'ONE,789,@13:00,@15:40', 'TWO,789,@13:20,@16:00'],
      },
      { weights },
    ).plan();
    expect(Object.values(stands).sort()).toEqual(expected);
  });

  it('bind each period by its own times, so a night ban spares the evening and the morning', async () => {
    const { stands } = await apron(
      {
        stands: PIER_AND_REMOTE,
        plannerRules: ['name,from,until,then,stands', 'Cleaning,00:30,04:00,forbid,A4'],
        schedule: [STAY, 'SLEEPER,738,@20:20,@@07:45'],
      },
      TOWS,
    ).plan();
    expect(stands).toEqual({ SLEEPER: 'A4 > P7 > A4' });
  });

  it.each([
    ['P7', 'P8'],
    ['P8', 'P7'],
  ])('keep a parked aircraft off %s, which is to be avoided at night', async (avoided, other) => {
    const { stands } = await apron(
      {
        stands: [...PIER_AND_REMOTE, 'P8,E,remote'],
        plannerRules: [
          'name,from,until,then,stands,weight',
          `Homes,00:00,05:00,avoid,${avoided},9`,
        ],
        schedule: [STAY, 'SLEEPER,738,@18:10,@@08:15', 'VISITOR,738,@20:30,@21:40'],
      },
      TOWS,
    ).plan();
    expect(stands).toEqual({ SLEEPER: `A4 > ${other} > A4`, VISITOR: 'A4' });
  });
});
