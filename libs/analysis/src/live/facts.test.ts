import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FactBook } from './fact-book';
import { toldStay } from './told-stay';

const bookOf = (updates) => {
  const book = new FactBook();
  updates.forEach((update, index) => book.add({ stay: 'A', ...update, seq: index + 1 }));
  return book;
};

describe('the book of facts', () => {
  test('is the same whatever the order of the updates, and however often each comes', () => {
    const facts = fc.record(
      { EIBT: fc.option(fc.nat(5)), TOBT: fc.nat(5), registration: fc.constantFrom('x', 'y') },
      { requiredKeys: [] },
    );
    fc.assert(
      fc.property(fc.array(facts, { minLength: 1 }), fc.array(fc.nat()), (all, picks) => {
        const updates = all.map((each, stamp) => ({ facts: each, stamp }));
        const jumbled = [
          ...picks.map((pick) => updates[pick % updates.length]),
          ...updates.toReversed(),
        ];
        expect(bookOf(jumbled).with([]).get('A')).toEqual(Object.assign({}, ...all));
      }),
    );
  });

  test('of two with one stamp the second holds, even when the first is repeated', () => {
    const [first, second] = [1, 2].map((EIBT) => ({ facts: { EIBT }, stamp: 5 }));
    expect(bookOf([first, second, first]).with([]).get('A')).toEqual({ EIBT: 2 });
  });

  test("a planner's entry holds until the feed says something new", () => {
    const entered = [{ stay: 'A', facts: { EIBT: 9 }, seq: 1.5 }];
    const after = (EIBT) =>
      bookOf([
        { facts: { EIBT: 1 }, stamp: 1 },
        { facts: { EIBT }, stamp: 2 },
      ])
        .with(entered)
        .get('A').EIBT;
    expect([after(1), after(2)]).toEqual([9, 2]);
  });
});

describe('a stay as told', () => {
  const STAY = {
    id: 'A',
    aircraftType: '320',
    size: 4,
    onBlock: 600,
    offBlock: 700,
    taxisIn: true,
    taxisOut: true,
  };

  test.each([
    ['a late arrival with time to spare', { EIBT: 640 }, [640, 700]],
    ['one that leaves too little to turn round', { EIBT: 690 }, [690, 725]],
    ['an actual time over an estimate', { EIBT: 640, AIBT: 610 }, [610, 700]],
    ['a target over an estimate', { EOBT: 750, TOBT: 720 }, [600, 720]],
    ['an estimate that is taken back', { EIBT: null }, [600, 700]],
    ['a target that the arrival has overtaken', { EIBT: 730, TOBT: 720 }, [730, 765]],
    ['a departure with no arrival reported', { EIBT: 730, AOBT: 720 }, [685, 720]],
    ['a cancelled departure', { departureCancelled: true }, [600, 2000]],
    ['a cancelled arrival', { arrivalCancelled: true }, [640, 700]],
  ])('%s', (_, facts, times) => {
    const { onBlock, offBlock } = toldStay(STAY, facts, 2000);
    expect([onBlock, offBlock]).toEqual(times);
  });

  test('is gone when both flights are cancelled, unless it has come in', () => {
    const both = { arrivalCancelled: true, departureCancelled: true };
    expect(toldStay(STAY, both, 2000)).toBeUndefined();
    expect(toldStay(STAY, { ...both, AIBT: 605 }, 2000)).toMatchObject({
      onBlock: 605,
      offBlock: 2000,
      taxisOut: false,
    });
  });
});
