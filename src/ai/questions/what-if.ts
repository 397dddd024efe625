import { listOf } from '../../plan/edits/declaration';
import { describeGoal, verdictOf } from '../../plan/outlook/verdict';
import { shortDate } from '../../plan/outlook/words';
import { counted } from '../../plan/people/wording';
import type { Workbook } from '../../tables/workbook';
import { CHANGE } from '../changes/kinds';
import { proposalOf } from '../changes/proposal';
import { supposeChanges } from '../changes/work-done';
import { described } from '../fields';
import { questionKind } from './declaration';
import { someOf } from './figure/figure';

/** How each goal stands, in words, by its key result's Row ID. */
function standings(book: Workbook): Map<number | undefined, { name: string; text: string }> {
  const goals = verdictOf(book).goals.filter(({ expectedFinish, problem }) => expectedFinish ?? problem);
  return new Map(
    goals.map((goal) => {
      const text = describeGoal(goal, book).replace(/\.$/, '');
      const finish = goal.expectedFinish && shortDate(goal.expectedFinish, book);
      const whole = !finish || text.includes(finish) ? text : `${text}, expected ${finish}`;
      return [goal.keyResult?.id, { name: goal.name, text: whole.charAt(0).toLowerCase() + whole.slice(1) }];
    }),
  );
}

export const WHAT_IF = questionKind({
  help: 'Tries some changes and takes them back, and says what they would do to each key result. A task that slips takes more days.',
  fields: { changes: described(listOf(CHANGE), 'In order.') },
  answer({ changes }, finder) {
    const { book } = finder;
    const proposal = proposalOf(changes, finder, supposeChanges);
    const before = standings(book);
    const after = book.trial(() => {
      supposeChanges(changes, finder);
      return standings(book);
    });
    const lines = [...after].map(([id, { name, text }]) => {
      const was = before.get(id)?.text;
      const isSame = was === text;
      return {
        label: name,
        isSame,
        text: isSame ? `still ${text}` : was ? `${text} (without the change: ${was})` : text,
      };
    });
    const changed = lines.filter(({ isSame }) => !isSame);
    const said = (changed.length > 0 ? changed : lines).map(({ label, text }) => `${label}: ${text}`);
    const { length: moved } = proposal.preview.difference.moved;
    const sentences = [
      `If this changed: ${proposal.text}`,
      ...(said.length > 0 ? [`Then ${someOf(said, '. ')}.`] : []),
      ...(changed.length > 0 && changed.length < lines.length ? ['No other key result changes.'] : []),
      moved === 0 ? 'No planned date moves.' : `The planned dates of ${counted(moved, 'task', book.locale)} move.`,
    ];
    return { text: sentences.join(' '), lines: lines.map(({ label, text }) => ({ label, text })), proposal };
  },
});
