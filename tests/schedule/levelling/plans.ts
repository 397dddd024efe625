import fc from 'fast-check';
import { ROUND_THE_CLOCK, STANDARD_CALENDAR } from '../../../src/time/calendar-spec';
import { WallDate } from '../../../src/time/date';

export const DAY = 480;
export const at = (iso) => WallDate.fromIso(iso)!.minutes;
export const MONDAY = at('2027-03-01T08:00');

const MORNINGS = { week: [[], ...Array(6).fill([[360, 720]])], exceptions: [{ from: '2027-03-04', to: '2027-03-09' }] };
const CALENDARS = [STANDARD_CALENDAR, MORNINGS, ROUND_THE_CLOCK];

/** Tasks are `{ days, needs: { person: units }, ...fields of the scheduler }`. */
export function staffed(tasks, { links = [], capacities = [1], underWay = [] as number[], ...input } = {}) {
  return {
    input: {
      direction: 'forward',
      start: MONDAY,
      calendars: CALENDARS,
      tasks: tasks.map(({ days, needs: _needs, ...task }) => ({ duration: days * DAY, ...task })),
      links: links.map((link) => (Array.isArray(link) ? { from: link[0], to: link[1], type: 'FS' } : link)),
      ...input,
    },
    capacities,
    underWay,
    assignments: tasks.flatMap(({ needs = {}, calendar = 0, shares }, task) =>
      Object.entries(needs).map(([person, units], place) => ({
        task,
        person: Number(person),
        units,
        ...(shares?.[place] ?? { calendar, part: 1, delay: 0 }),
      })),
    ),
  };
}

const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const rarely = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 5 }, { arbitrary, weight: 1 });
const share = fc.record({ calendar: fc.nat(1), part: fc.constantFrom(1, 0.5), delay: fc.constantFrom(0, 120) });

const anyTask = fc.record({
  days: fc.constantFrom(0, 0.25, 1, 1.5, 2, 3, 5),
  needs: fc.dictionary(fc.constantFrom('0', '1', '2'), fc.constantFrom(1, 1, 0.5, 1 / 3), { maxKeys: 2 }),
  calendar: rarely(fc.nat(2)),
  splits: rarely(fc.constant([{ after: 100, gap: 600 }])),
  shares: rarely(fc.tuple(share, share)),
  parent: sometimes(fc.nat(1)),
  daysAway: rarely(fc.nat(9)),
});

const anyLink = fc.record({
  from: fc.nat(30),
  to: fc.nat(30),
  type: fc.constantFrom('FS', 'FS', 'SS', 'FF', 'SF'),
  lag: fc.constantFrom(0, 0, 50, 480, -240),
  elapsed: fc.boolean(),
  percent: fc.constantFrom(false, false, false, true),
});

/** Two summaries and some tasks, with every kind of link and calendar, but nothing that could stop levelling. */
export const anyPlan = fc
  .record({
    direction: fc.constantFrom('forward', 'backward'),
    tasks: fc.array(anyTask, { minLength: 2, maxLength: 12 }),
    links: fc.array(anyLink, { maxLength: 10 }),
  })
  .map(({ direction, tasks, links }) => {
    const isForward = direction === 'forward';
    const finish = at('2027-04-02T17:00');
    const constraint = (days) =>
      isForward
        ? { end: 'start', rule: 'noEarlier', time: MONDAY + days * 1440 }
        : { end: 'finish', rule: 'noLater', time: finish - days * 1440 };
    const leaves = tasks.map(({ daysAway, ...task }) => ({
      ...task,
      constraint: daysAway === undefined ? undefined : constraint(daysAway),
    }));
    const count = leaves.length + 2;
    const ordered = links
      .map((link) => ({ ...link, from: link.from % count, to: link.to % count }))
      .filter(({ from, to }) => from !== to);
    return staffed([{ days: 0 }, { days: 0 }, ...leaves], { direction, finish, links: ordered, capacities: [1, 1, 2] });
  });
