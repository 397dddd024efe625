import { FormulaError } from '../../formulas/values/values';
import { optional } from '../../plan/edits/declaration';
import { peopleOf } from '../../plan/keys';
import { shortDate } from '../../plan/outlook/words';
import { counted } from '../../plan/people/wording';
import { workloadsOf } from '../../plan/people/workload';
import type { Workload } from '../../plan/people/workload';
import { InputError } from '../../tables/input-error';
import type { Workbook } from '../../tables/workbook';
import { MINUTES_PER_DAY, WallDate } from '../../time/date';
import { text } from '../fields';
import { rowName } from '../names/finder';
import { questionKind } from './declaration';
import { someOf } from './figure/figure';

const WORKING = 'From the workload: at those times, the planned tasks add up to more than the person can do.';

function clashText(workload: Workload, book: Workbook): string {
  const [first, ...later] = workload.overbookings;
  const [from, to] = [first![0], first![1] - 1].map((time) =>
    shortDate(WallDate.fromDay(Math.floor(time / MINUTES_PER_DAY))!, book),
  );
  const more = later.length > 0 ? `, and ${counted(later.length, 'more time', book.locale)}` : '';
  return `${from === to ? `on ${from}` : `from ${from} to ${to}`}, with ${someOf(workload.tasksIn(first!).map(rowName))}${more}`;
}

export const OVERBOOKED = questionKind({
  help: 'Says who has more to do at some time than they can, when, and with which tasks.',
  fields: { name: optional(text('A person, to ask about that one alone.')) },
  answer({ name }, finder) {
    const { book } = finder;
    const people = peopleOf(book);
    const asked = name === undefined ? undefined : finder.row(name, people);
    const workloads = workloadsOf(book);
    if (workloads instanceof FormulaError) throw new InputError(`I cannot tell. ${workloads.message}`);
    const lines = workloads.flatMap((workload, place) => {
      const row = people.rows[place]!;
      const isMeant = workload.overbookings.length > 0 && (!asked || asked === row);
      return isMeant ? { label: row.label, text: clashText(workload, book), row } : [];
    });
    const each = lines.map((line) => `${line.label} is overbooked ${line.text}`);
    if (asked) {
      const sentence = each[0] ? `Yes. ${each[0]}.` : `No. ${asked.label} is not overbooked.`;
      return { text: sentence, value: lines.length > 0, lines, working: WORKING };
    }
    const sentences = each.length > 0 ? `${someOf(each, '. ')}.` : 'No one is overbooked.';
    return { text: sentences, value: lines.map(({ label }) => label), lines, working: WORKING };
  },
});
