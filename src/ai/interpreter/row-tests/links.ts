import { quote } from '../../../formulas/values/coerce';
import { fold } from '../../../formulas/language/suggest';
import { TASK } from '../../../plan/keys';
import { predecessorsOf, successorsOf } from '../../../plan/links';
import type { Column } from '../../../tables/column';
import type { Row } from '../../../tables/row';
import { findRow } from '../../names/match-rows';
import { all, any, custom, formula, not, numberIs, textIs } from '../condition';
import type { Condition } from '../condition';
import { nameOf, rowsText } from '../formula-text';
import { wordsIn } from '../words/names';
import type { Reader, Rule } from '../words/reader';
import { SMALL_WORDS } from '../words/synonyms';
import { readKnownText } from './texts';

const WAITS_FOR =
  '(depend|depends|depending|dependent|rely|relies|relying) [directly] (on|upon)|(wait|waits|waiting) [directly] (for|on)|(blocked|held up) by';
const DIRECTLY = '(directly|immediately|right|straight|just|next)';
const COMES = '(comes|come|coming)';
const HOLDS_UP = 'blocks|block|blocking|(holds|hold|holding) up';
const OTHERS = '(anything|something) [else]|(other|another|any|any other) (task|tasks)|others';

/** "The shop" may be the key result "Shop opens" as well as the task "Fit out the shop", and "Design" a team. */
function isAmbiguous({ names }: Reader, name: string, task: Row): boolean {
  const words = wordsIn(name).filter((word) => word !== 'the');
  const fits = names.values.matches(words, 0).filter(({ length }) => length === words.length);
  return fold(name) !== fold(task.label) && fits.some(({ column }) => column.target !== undefined);
}

/** Two or three words that fit a name loosely, as "pen test" does. */
function readLooseName(reader: Reader): string | undefined {
  const { at, words, table } = reader;
  const isName = (end: number): boolean =>
    end <= words.length && !words.slice(at, end).some((word) => SMALL_WORDS.has(word) || !/^\w/.test(word));
  reader.at = [at + 3, at + 2].find((end) => isName(end) && findRow(table, reader.typed(at, end))) ?? at;
  return reader.at > at ? reader.typed(at, reader.at) : undefined;
}

/** "Task 5", "#5", or words that just one task's name has. */
export function readTask(reader: Reader, isExpected = true): Row | undefined {
  const { table, names } = reader;
  const named = (): Row | undefined => {
    const { quoted } = reader.tokens[reader.at] ?? {};
    const isNumber = /^\d+$/.test(reader.word);
    const known = (): string | undefined => table.display && readKnownText(reader, names.textsOf(table.display), true);
    const name = quoted ?? (isNumber ? reader.word : reader.longest(isExpected ? [known, readLooseName] : [known]));
    if (quoted !== undefined || isNumber) reader.at++;
    if (isNumber && reader.sees('[other] (tasks|things|items)|others')) return undefined;
    const found = name ? findRow(table, name) : undefined;
    const task = found && !isNumber && isAmbiguous(reader, name!, found) ? undefined : found;
    if (name && !task && isExpected)
      reader.doubt = `${quote(name)} does not name just one task. Give its whole name or its number.`;
    if (task) reader.take('task');
    return task;
  };
  return reader.longest([named, () => reader.after('[the] [task|row|item] [number|id] [#]', named)]);
}

function waitingFor(links: Column, task: Row): Condition {
  const isNamed = task.label !== '' && findRow(task.table, task.label) === task;
  return isNamed ? textIs(links, 'equals', task.label) : rowsAre(successorsOf(task), links);
}

function rowsAre(rows: readonly Row[], links: Column): Condition {
  const id = links.table.column(TASK.id);
  if (id && rows.length > 0) return any(rows.map((row) => numberIs(id, 'equals', row.id)));
  return formula(rowsText(rows), links);
}

/** "Depends on" means directly. "Upstream", "downstream" and "everything that depends on" follow the links all the way. */
export function readLinkTest(reader: Reader): Condition | undefined {
  const links = reader.names.role('links');
  if (!links || links.target !== reader.table) return undefined;
  const ofTasks = (make: (task: Row) => Condition, and = any): Condition | undefined => {
    const start = reader.at;
    const conditions = reader.list(readTask, 'or|and')?.map(make);
    return conditions && (/\band\b/.test(reader.since(start)) ? and : any)(conditions);
  };
  const chain =
    (direction: 'upstream' | 'downstream' | 'both') =>
    (task: Row): Condition =>
      custom(links, { filterType: 'chain', direction, task: task.id });
  const isAllTheWay = reader.since(0).includes('everything') && !/direct|immediate|right|straight/i.test(reader.text);
  const before = isAllTheWay ? chain('upstream') : (task: Row) => rowsAre(predecessorsOf(task), links);
  const following = isAllTheWay ? chain('downstream') : (task: Row) => waitingFor(links, task);
  const isWaitedFor = formula(`thisTable.Filter(${nameOf(links)} = thisRow).IsNotBlank()`, links);
  const rules: Record<string, Rule<Condition>> = {
    [`(${WAITS_FOR}) (nothing|no [other] (task|tasks))|independent|nothing to wait for`]: () => textIs(links, 'blank'),
    [`(${WAITS_FOR}) (${OTHERS})`]: () => textIs(links, 'notBlank'),
    [`(nothing [else]|no [other] (task|tasks)) [is] (${WAITS_FOR})|(no|without) (successors|dependents)`]: () =>
      not(isWaitedFor),
    [`(${HOLDS_UP}) (${OTHERS})|(others|other tasks) (${WAITS_FOR})`]: () => isWaitedFor,
    'upstream (of|from)|upstream tasks (of|for)|(leading|leads|lead) [up] to|${COMES} before|(needed|required) (for|before)|(has to|must|needs to) (happen|be done|finish) before':
      () => ofTasks(chain('upstream')),
    [`downstream (of|from)|downstream tasks (of|for)|(affected|impacted) by|${COMES} after|(indirectly|ultimately) (${WAITS_FOR})`]:
      () => ofTasks(chain('downstream')),
    '(upstream (and|or) downstream|[in] [the] chain) of|connected to': () => ofTasks(chain('both')),
    // "Depends on A and B" needs both, where "successors of A and B" are those of either.
    [`[directly] (${WAITS_FOR})`]: () => ofTasks(following, all),
    [`[direct|immediate] (successors|dependents) of|[${COMES}] ${DIRECTLY} after|(unlocked|unblocked) by|[${DIRECTLY}] (follow|follows|following) [on from]`]:
      () => ofTasks(following),
    [`[directly] (${HOLDS_UP})|[direct|immediate] (predecessors|prerequisites|dependencies) (of|for)|[${COMES}] ${DIRECTLY} before`]:
      () => ofTasks(before),
  };
  const ofNamed = (): Condition | undefined => {
    const isAsked = /(depend|wait|rel[yi]|block|held)\w* (directly )?(on|upon|for|by|up by) *([,.?!]|$)/i.test(
      reader.text,
    );
    const task = isAsked && !reader.sees(WAITS_FOR) ? readTask(reader) : undefined;
    return task && reader.take(`[is] [directly] (${WAITS_FOR})`) && reader.isBefore(';|,') ? before(task) : undefined;
  };
  return reader.longest([() => reader.afterAny(rules), ofNamed]);
}
