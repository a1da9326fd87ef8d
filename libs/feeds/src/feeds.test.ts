import { TimeZone } from '@standplan/tables';
import { describe, expect, test } from 'vitest';
import { matchMessage, readMessages } from '.';

const ZONE = new TimeZone('Europe/London');
const utc = (time, day = 30) => Date.parse(`2026-08-${day}T${time}Z`) / 60_000;
const stay = (id, comes, leaves, on, off, more = {}) => ({
  ...{ id, aircraftType: '320', size: 4, onBlock: on, offBlock: off },
  ...{
    arrival: { number: comes },
    departure: { number: leaves },
    origin: 'AMS',
    destination: 'CDG',
    ...more,
  },
});
const DAY = {
  stands: [{ name: 'A1' }],
  stays: [
    stay('first', 'XA12', 'XA13', utc('10:00'), utc('11:00')),
    stay('next day', 'XA12', 'XA13', utc('10:00', 31), utc('11:00', 31)),
    stay('through', 'XB7', 'XB7', utc('12:00'), utc('13:00')),
  ],
};

const taken = (text) =>
  readMessages(text, ZONE).map((message) => message.fault ?? matchMessage(message, DAY));
const one = (fields) => taken(JSON.stringify(fields))[0];

describe('JSON lines', () => {
  test("times are the airport's unless they have an offset, and names may be in any case", () => {
    expect(
      one({
        ID: 'first',
        eibt: '2026-08-30T11:20',
        TOBT: '2026-08-30T11:30:59Z',
        time: '2026-08-30 10:00:30+01:00',
      }).update,
    ).toEqual({
      stay: 'first',
      facts: { EIBT: utc('10:20'), TOBT: utc('11:30') },
      stamp: Date.parse('2026-08-30T09:00:30Z'),
    });
  });

  test('a flight number finds the day that its time is of, in any spelling', () => {
    expect(one({ flight: 'xa 012', EIBT: '2026-08-31T12:00' }).update.stay).toBe('next day');
    expect(one({ flight: 'XA13', TOBT: '2026-08-30T13:00' }).update.stay).toBe('first');
    expect(one({ flight: 'XA12', EIBT: '2026-08-29T11:00' }).fault).toMatch(
      /no flight XA12 at about that time/,
    );
    expect(one({ flight: 'XA12', cancelled: true }).fault).toMatch(/more than one stay/);
  });

  test('a flight is cancelled alone, and a stay whole', () => {
    expect(one({ flight: 'XA13', cancelled: true, time: '2026-08-30T09:00' }).update.facts).toEqual(
      { departureCancelled: true },
    );
    expect(one({ id: 'first', cancelled: true }).update.facts).toEqual({
      arrivalCancelled: true,
      departureCancelled: true,
    });
  });

  test('null takes a time back, and an empty text says nothing', () => {
    expect(one({ id: 'first', EIBT: null, AIBT: '' }).update.facts).toEqual({ EIBT: null });
  });

  test('what is not used is named, and the rest is taken', () => {
    const [message] = readMessages(
      '{"id":"first","AIBT":"2026-08-30T11:00","stand":"Z9","TSAT":"x"}',
      ZONE,
    );
    expect(message.unused).toEqual(['TSAT']);
    expect(matchMessage(message, DAY)).toMatchObject({
      update: { facts: { AIBT: utc('10:00') } },
      reservations: ['there is no stand Z9'],
    });
  });

  test.each([
    [{ id: 'first', EIBT: '03/04/2026 10:00' }, /EIBT .* is not a time/],
    [{ id: 'first', EIBT: 1788084000 }, /is not a time/],
    [{ id: 'first', EIBT: '2026-10-25T01:30' }, /occurs twice/],
    [{ id: 'first', EIBT: '2026-02-30T10:00' }, /EIBT/],
    [{ id: 'first', EIBT: '2062-08-30T10:00' }, /more than two days/],
    [{ id: 'first', AIBT: '2026-08-30T11:00', time: '2026-08-30T10:00' }, /later than the message/],
    [{ id: 'first', cancelled: 'no' }, /not true or false/],
    [{ id: 'first', ETA: '2026-08-30T11:00' }, /nothing that is used/],
    [{ EIBT: '2026-08-30T11:00' }, /neither an id nor a flight/],
    [{ id: 'new', SIBT: '2026-08-30T11:00' }, /a new one needs/],
    [7, /not a JSON object/],
  ])('%j is at fault', (fields, reason) => {
    const result = one(fields);
    expect(result.fault ?? result).toMatch(reason);
  });

  test('a bad line spoils no other, whatever ends the lines', () => {
    const good = '{"id":"first","registration":"G-XAAA"}';
    expect(
      taken(`\ufeff${good}\r\n\r\n{"id":\r${good}\n`).map((each) => each.update?.stay ?? each),
    ).toEqual(['first', 'it is not JSON', 'first']);
  });
});

describe('AIDX', () => {
  const leg = (number, from, to, data, date = '2026-08-30') => `<FlightLeg><LegIdentifier>
    <Airline CodeContext="3">${number.slice(0, 2)}</Airline><FlightNumber>${number.slice(2)}</FlightNumber>
    <DepartureAirport>${from}</DepartureAirport><ArrivalAirport>${to}</ArrivalAirport><OriginDate>${date}</OriginDate>
    </LegIdentifier><LegData>${data}</LegData></FlightLeg>`;
  const time = (qualifier, type, at) =>
    `<OperationTime OperationQualifier="${qualifier}" CodeContext="9750" TimeType="${type}">2026-08-30T${at}:00Z</OperationTime>`;
  const document = (...legs) => `<?xml version="1.0"?>
    <IATA_AIDX_FlightLegNotifRQ xmlns="http://www.iata.org/IATA/2007/00" Version="19.2" TimeStamp="2026-08-30T10:30:00Z">
    ${legs.join('')}</IATA_AIDX_FlightLegNotifRQ>`;
  const resources = (usage, stand) =>
    `<AirportResources Usage="${usage}"><Resource DepartureOrArrival="Arrival"><AircraftParkingPosition>${stand}</AircraftParkingPosition></Resource></AirportResources>`;

  test("only this airport's end of a leg counts, and only a stand that was used", () => {
    const arrival = leg(
      'XA12',
      'AMS',
      'MAN',
      time('OFB', 'ACT', '09:00') +
        time('TDN', 'ACT', '10:15') +
        time('ONB', 'ACT', '10:22') +
        resources('Planned', 'B2') +
        resources('Actual', 'A1') +
        '<AircraftInfo><AircraftType>737</AircraftType><AircraftSubType>73H</AircraftSubType><Registration>GXAAA</Registration></AircraftInfo>',
    );
    const departure = leg(
      'XA13',
      'MAN',
      'CDG',
      time('OFB', 'EST', '11:25') + time('ONB', 'EST', '12:50'),
    );
    expect(taken(document(arrival, departure)).map(({ update }) => update)).toEqual([
      {
        stay: 'first',
        stamp: 60_000 * utc('10:30'),
        facts: {
          AIBT: utc('10:22'),
          stand: 'A1',
          registration: 'GXAAA',
          aircraft: { type: '73H', size: 6 },
        },
      },
      { stay: 'first', stamp: 60_000 * utc('10:30'), facts: { EOBT: utc('11:25') } },
    ]);
  });

  test("a through flight's legs are told apart by their airports", () => {
    const times = time('OFB', 'EST', '12:30') + time('ONB', 'EST', '12:40');
    expect(
      taken(document(leg('XB7', 'AMS', 'MAN', times), leg('XB7', 'MAN', 'CDG', times))).map(
        ({ update }) => update.facts,
      ),
    ).toEqual([{ EIBT: utc('12:40') }, { EOBT: utc('12:30') }]);
  });

  test('a cancellation with no times is of its own date alone', () => {
    const cancelled = (date) =>
      taken(
        document(
          leg(
            'XA13',
            'MAN',
            'CDG',
            '<OperationalStatus CodeContext="2005">DX</OperationalStatus>',
            date,
          ),
        ),
      )[0];
    expect(cancelled('2026-08-31').update).toMatchObject({
      stay: 'next day',
      facts: { departureCancelled: true },
    });
    expect(cancelled('2026-08-29').fault).toMatch(/no flight XA13/);
  });

  test('an envelope and prefixes do no harm, nor does a bad leg or a document that is cut off', () => {
    const good = leg('XA12', 'AMS', 'MAN', time('ONB', 'EST', '10:40'));
    const wrapped = `<s:Envelope xmlns:s="urn:s"><s:Body>${document(
      good,
      good.replace('10:40', 'soon'),
    )
      .replace(/<\?.*\?>/, '')
      .replace(/<(\/?)(?=[A-Z])/g, '<$1a:')}</s:Body></s:Envelope>`;
    expect(
      taken([document(good).slice(0, -60), document(good), wrapped].join('\n')).map(
        (each) => each.update?.facts.EIBT ?? each,
      ),
    ).toEqual([
      expect.stringMatching(/not well-formed/),
      utc('10:40'),
      utc('10:40'),
      expect.stringMatching(/EIBT .* is not a time/),
    ]);
  });
});
