// Questions that read or total cells: how many, how much, when, who, and which has the most.
import { spellName } from '../../../formulas/language/syntax';
import { itemsIn, numbersIn } from '../../../plan/filters/cells';
import { isScheduled } from '../../../plan/scheduling/settings';
import type { Column } from '../../../tables/column';
import { Row } from '../../../tables/row';
import type { Question } from '../../questions/kinds';
import { columnsOf, dayIs, formula } from '../condition';
import { Declined, ifFits, need } from '../draft';
import { nameOf, rowsText } from '../formula-text';
import { STATES } from '../words/synonyms';
import { WAITS } from './cells';
import type { Forms, Said } from './forms';
import { SPARE } from './outlook';
import { choiceOf, PLAN } from './scope';
import type { Scope, Subject } from './scope';

type Figure = Question<'figure'>;

const WHAT = '[what [is|are|was]] [the|our]';
const AUX = '[is|are|was|does|do|did|will|should|can|must]';
const TOTALS = {
  sum: 'total|sum|overall|add up|combined',
  avg: '[on] average|avg|mean|typical',
  min: 'minimum|min|earliest',
  max: 'maximum|max|latest',
};
const WORK = '[total] (work|workload|time|effort|days [of (work|effort)]|(work|working|person|man|task) days)';
const GOAL = 'key result|milestone|goal|kr';
const WHEN = '[by|until] when|(what|which) (day|date)';
const OWNS =
  'owns|own|owner|make|makes|doing|handles|handling|leads|leading|running|(looks|looking) after|(takes|taking) care|working|work|works|assigned|responsible|in charge|involved|ask|chase|contact|talk|speak';
const AROUND_NAME = /^((is|are|does|do|will|has|have|there|of|for|in|on|across) )+| (have|has|take|need|got)$/gi;

/** "Per person" and its like are the only steps that a figure can take in. */
function figure(subject: Subject, total: Figure['total'], of?: Column | string, more?: Partial<Figure>): [Figure] {
  const { table, draft } = subject;
  const by =
    draft && need(draft.groups?.length === 1 && !draft.sort && !draft.totals && table.column(draft.groups[0]!));
  const parts = {
    ...(of && { of: typeof of === 'string' ? of : nameOf(of) }),
    ...(by && by !== table.display && { by: by.name }),
  };
  return [{ kind: 'figure', ...choiceOf(subject), total, ...parts, ...more }];
}

/** The rows of "… does Platform have" or "… of the pen test". */
function rowsIn(text: string, scope: Scope): Subject {
  const named = ifFits(() => scope.named(text.replace(AROUND_NAME, '')));
  const met = ifFits(() =>
    scope.rows(text.replace(/^(of|across|for) (?!each|every|th[oe]se|them)/i, ''), undefined, true),
  );
  return named?.table === scope.tasks && !met?.isMany ? named : need(met ?? named);
}

/** A phase whose cell is empty has no people or costs but those of its tasks. */
function subtasksFor({ table, fit }: Subject, column: Column, scope: Scope): Subject | undefined {
  const isEmpty = table === column.table && fit?.length === 1 && itemsIn(fit[0]!, column).length === 0;
  return isEmpty && column.target !== table ? ifFits(() => scope.rows(`in phase #${fit[0]!.id}`, table)) : undefined;
}

/** The tasks that run in January also have work outside it. */
function refusePartsOfTasks({ condition }: Subject, column: Column, scope: Scope): void {
  const tested = condition ? columnsOf(condition) : [];
  const isOfPeriod = (['start', 'end'] as const).every((role) =>
    tested.some((each) => each === scope.names().role(role)),
  );
  if (isOfPeriod && !scope.open.words.includes('tasks') && column.table === scope.tasks)
    throw new Declined(
      'I can total only whole tasks, and not their part in a period. Ask of the tasks that start or end in it.',
    );
}

/** The total in the slot `way`, or else the sum, of a column of any table. */
function measured({ way, field, rows, scope }: Said): [Figure] {
  const total = way ? scope.whole(way, (reader) => reader.pick(TOTALS)) : 'sum';
  const given = rowsIn(rows, scope);
  const role = scope.reader(field).pick({ duration: WORK, money: 'money', effort: 'hours [of work]' });
  const byRole = role && scope.is(field, `${WORK}|money|hours [of work]`) && scope.names(given.table).role(role);
  const inTable = (table = given.table) => ifFits(() => scope.column(field, table));
  const column = need(inTable() ?? (byRole || scope.tasks.book.tables.map(inTable).find(Boolean)));
  const [{ table }, names] = [column, scope.names(column.table)];
  const subject = table === given.table ? (subtasksFor(given, column, scope) ?? given) : scope.rows(rows, table, true);
  need(names.holding(column) === 'number' || (names.holding(column) === 'date' && /min|max/.test(total)));
  refusePartsOfTasks(subject, column, scope);
  const progress = column.type.unit === 'days' && /\b(left|remain)/i.test(rows) && names.role('progress');
  const isPartly = progress && table.rows.some((row) => numbersIn(row, progress).some((share) => share % 100 > 0));
  if (!isPartly) return figure(subject, total, column);
  return figure(subject, total, `${nameOf(column)} * (1 - ${nameOf(progress)})`, { called: 'Days left' });
}

/** A cell of a row. A key result, a person or the plan starts with its first task, and ends with its last. */
function cell({ it, scope, ...said }: Said, field = said.field, holding?: string): [Figure] {
  // In "what is ready to start?", "ready" names nothing.
  need(!/^to /i.test(field) && !/ to$/i.test(it));
  const own: Subject = scope.is(it, PLAN) ? { table: scope.goals } : scope.subject(it);
  const work = scope.work(it);
  const ofWork = ifFits(() => scope.column(field, work.table));
  const isOfWork =
    ofWork && (['start', 'end', 'assignee'] as const).some((role) => scope.names().role(role) === ofWork);
  const ofOwn = isOfWork || own.table.size === 0 ? undefined : ifFits(() => scope.column(field, own.table));
  const column = need(ofOwn ?? ofWork);
  const held = scope.names(column.table).holding(column);
  need(!holding || held === holding);
  const subject = subtasksFor(own, column, scope) ?? (ofOwn ? own : work);
  if (column.target === column.table && subject.name)
    return figure(subject, 'each', `${nameOf(column)}.${nameOf(need(column.table.display))}`, { called: column.name });
  if (held === 'date' && subject !== own) return figure(subject, /start/i.test(column.name) ? 'min' : 'max', column);
  return figure(subject, !subject.name && held === 'number' && column.type.unit !== 'percent' ? 'sum' : 'each', column);
}

/** With no date named, a key result is when it is due, and a task from its start to its end. */
function when(said: Said): Figure[] {
  const { it, field, way, scope } = said;
  const isTask = !field && scope.named(it).table === scope.tasks;
  const own = ifFits(() => cell({ ...said, it: it || 'we' }, field || way || (isTask ? 'start' : 'due'), 'date'));
  return isTask && !way
    ? [...need(own), ...cell(said, 'end')]
    : (own ?? cell(said, need(way && (isTask ? 'end' : 'due'))));
}

function daysUntil(said: Said): Figure[] {
  const [{ of, ...date }] = when(said) as [Figure];
  const days = isScheduled(said.table.book) ? `Floor(${of} - Today())` : `${of} - Today()`;
  return [{ ...date, of: days, called: `Days until ${of!.replace(/[[\]]/g, '')}` }];
}

function howLong(said: Said): Question[] {
  const { it, scope } = said;
  if (it && scope.subject(it).table !== scope.goals) return cell(said, 'duration');
  const { table, where } = choiceOf(scope.work(it || 'we'));
  const tasks = spellName(table) + (where === 'true' ? '' : `.Filter(${where})`);
  const [first, last] = [
    `${tasks}.${nameOf(scope.role('start'))}.Min()`,
    `${tasks}.${nameOf(scope.role('end'))}.Max()`,
  ];
  const days = isScheduled(scope.tasks.book) ? `NetWorkingDays(${first}, ${last})` : `${last} - ${first}`;
  return [{ kind: 'formula', formula: days }];
}

function most(said: Said): Figure[] {
  const { way, field, rows, other, scope } = said;
  const total = ifFits(() => measured({ ...said, way: '', field: field || 'work' }));
  // Work goes by days, and only other things by their number.
  need(total ?? !/^work(?! items)/i.test(field));
  const [found] = total ?? figure(scope.rows(`${need(field)} ${rows}`), 'count');
  const table = scope.tasks.book.requireTable(found.table);
  const by = other ? scope.column(other, table) : scope.role('assignee', table);
  const pick = /least|fewest|lowest|smallest|lightest/i.test(way) ? 'least' : 'most';
  return [{ ...found, by: need(by !== table.display && !found.by && by.name), pick }];
}

/** "Which task is the longest?", "who has the longest task?" */
function extreme({ rows, way, scope }: Said): Figure[] {
  const { draft, ...subject } = scope.rows(rows, undefined, true);
  const { colId, sort } = need(
    draft && !draft.groups && (draft.limit ?? (subject.isMany ? 0 : 1)) === 1 && draft.sort?.[0],
  );
  const [column, pick] = [subject.table.column(colId)!, sort === 'asc' ? 'least' : 'most'] as const;
  need(scope.names(subject.table).holds('number', 'date')(column));
  if (!way) return figure(subject, 'each', column, { pick });
  return figure(subject, sort === 'asc' ? 'min' : 'max', column, {
    pick,
    by: scope.role('assignee', subject.table).name,
  });
}

/** "How many people are on the beta?" */
function countLinked({ field, rows, scope }: Said): Figure[] {
  const column = scope.column(field, scope.tasks);
  const subject = rowsIn(rows.replace(/^(are |do we have )?(working |assigned |involved )?(on|to|in) /i, ''), scope);
  need(subject.table === scope.tasks && !subject.draft);
  const tasks = scope.rowsOf(subtasksFor(subject, column, scope) ?? subject);
  const found = [...new Set(tasks.flatMap((row) => itemsIn(row, column)))].filter((item) => item instanceof Row);
  return figure({ table: need(column.target), condition: formula(rowsText(found)) }, 'count');
}

/** A plain "no" would hide that one task still sets the other's dates. */
function refuseIndirect(waiting: Row, first: Row, scope: Scope): void {
  const holds = (link: string): boolean =>
    scope.rowsOf(scope.rows(`${link} #${first.id}`, scope.tasks)).includes(waiting);
  if (waiting !== first && !holds('depends on') && holds('downstream of'))
    throw new Declined(
      `It waits for that task through others, and not directly. Ask for “upstream of task ${waiting.id}”.`,
    );
}

function whether({ way, it, rest, first, other, value, scope }: Said): Figure[] {
  const subject = scope.named(it);
  if (first) scope.named(first, need(scope.role('assignee').target));
  need(!/^have/i.test(way) || !/\b(start|begin|finish|end|wait|take)\b/i.test(rest));
  const said = rest
    .replace(/^(start|finish)$/i, '$1ed')
    .replace(/^(be (done|ready|finished|completed?|over)|finish|end|complete) (?=by|before)/i, 'expected to finish ');
  need(!/will/i.test(way) || /\d|^expected|start/i.test(said));
  if (other) refuseIndirect(scope.task(it), scope.task(other), scope);
  const test = other ? `depends on #${scope.task(other).id}` : value ? `assigned to ${value}` : said;
  return figure(subject, 'each', scope.test(test, subject.table));
}

const declining = (reason: string) => (): never => {
  throw new Declined(reason);
};

export const FIGURE_QUESTIONS: Forms<Question[]> = {
  'how (many|much) @rest (do|have|am) i [@value]': declining('I do not know who you are. Give your name in its place.'),
  '(what|how) (can|could|do|should|must) (we|i) [@rest] (on (track|schedule)|on time|catch up|recover) [@other]':
    declining(
      'I cannot advise on that. Where the plan is late, press “Get back on track”, or try a change with “what if”.',
    ),
  '(how (many days|long|much time) [is it|is there|are there|is|are|(do|have) we [have|got]] [left|remaining|to go]|days [left]) (until|till|til|before) (@it [is|are] [@field]|[the] @field [(of|for) @it])':
    daysUntil,
  'how (many days|long|much time) [is|are|do we have] (left|remaining|remain) [(on|for|in) @it]': (said) => {
    if (said.it && said.scope.subject(said.it).table === said.scope.goals) return daysUntil(said);
    throw new Declined('Ask “how many days of work are left?” or “how many days until it ends?”.');
  },
  [`(${WHAT}|@way=(when) [is] [the|our]) next (deadline|due date|milestone|key result)`]: ({ way, scope }) => {
    const due = scope.role('due', scope.goals);
    const coming = { table: scope.goals, condition: dayIs(due, 'greaterThanOrEqual', scope.open.today) };
    return [...(way ? figure(coming, 'min', due) : []), ...figure(coming, 'each', due, { pick: 'least' })];
  },
  [`${WHEN} & @way=(ready|over|launch|ship|go (live|out)) & §|${PLAN}`]: when,
  [`${WHEN} & ?happen|happening|work & ?@field=(start) (its|their) first task|@field & §|${PLAN}`]: when,
  [`how long ${AUX} [the] (average task [take]|[a] @rows [take|last] on average)|on average [,] how long ${AUX} [a] @rows [take|last]`]:
    (said) => measured({ ...said, way: 'average', field: 'days' }),
  [`how (long|much time) & ?take|takes|last|lasts|run|allow|allowed|estimate|estimated|in total & §|${PLAN}`]: howLong,
  'how (many|much) days & take|takes|last|lasts|allow|allowed|set aside|estimate|estimated|budgeted & §': (said) =>
    cell(said, 'duration'),
  '(who|(which|what) @other) ([has|have|is|owns|is doing|does|takes|needs|carries] [got] [the] @way=(most|least|fewest|highest|lowest|biggest|smallest|heaviest|lightest) (on [their plate]|to do|@field [@rows])|@field the @way=(most|least)|[is] [the] @way=(busiest|(most|least) busy) [person|team] [@rows])|[the] @way=(busiest) (person|team)':
    most,
  [`(which|what) (${GOAL}) & @way=(least|most) [days] (${SPARE})`]: ({ way, scope }) =>
    figure({ table: scope.goals }, 'each', scope.column('outlook margin', scope.goals), {
      pick: /least/i.test(way) ? 'least' : 'most',
    }),
  [`(which|what) (${GOAL}) & miss|late & ?date|deadline|due date`]: ({ scope }) =>
    figure(scope.rows('late', scope.goals), 'each'),
  '@way=(who) (has|owns|is doing) @rows': extreme,
  'who has nothing [@rest]': declining('I cannot look for “nothing”. Ask “who has the fewest open tasks?”.'),
  [`who|whose|(which|what) (team|teams|person|people) & ?${OWNS} & §`]: (said) => cell(said, 'assignee'),
  [`(is|has) (anyone|anybody|someone) & ?${OWNS} & §`]: (said) => whether({ ...said, rest: 'assigned' }),
  [`what ${AUX} § [(has|have) to] (${WAITS}|need [first])|what [is] (blocks|blocking|(holds|holding) up|holding § up|[(has|needs) to|must] (happen|finish|come|comes|be (done|finished)) [right|just|directly] before)|why is § (blocked|waiting) & ?§|start|starts|begin`]:
    (said) => {
      const { name, table } = said.scope.named(said.it, said.scope.tasks, said.scope.goals);
      return table === said.scope.goals ? [{ kind: 'why', name }] : cell(said, 'dependency');
    },
  [`(what|which tasks) [is|are] (depends on|depend on|(waits|wait|waiting) (for|on)|blocked by) @it|what ${AUX} @it (block|blocking|(hold|holding) up)`]:
    ({ it, scope }) => figure(scope.rows(`depends on #${scope.task(it).id}`, scope.tasks), 'each'),
  'how [is|are] § (going|doing|looking|coming [along])|where (are we|is|does)|stand|status|update on|latest on & ?what|update|§':
    (said) => {
      const { name, table } = said.scope.named(said.it);
      if (table !== said.scope.goals) return cell(said, 'status');
      return [...cell(said, 'health'), { kind: 'outlook', name, asks: 'daysToSpare' }];
    },
  [`how (far along|far|complete|done) (is|are) [we (with|on)] @it|(how much|what (percent|percentage|%)) [of] @it is (${STATES.done})|${WHAT} progress (on|of) @it`]:
    ({ it, scope, ...said }) => {
      const work = scope.work(it);
      if (!work.name) return figure(work, 'share', scope.test('done'), { called: 'the status Done' });
      return cell(
        { ...said, it, scope },
        work.fit?.some((row) => itemsIn(row, scope.role('progress', work.table))[0]) ? 'progress' : 'status',
      );
    },
  '[what] [is the] (percent|percentage|share|fraction|proportion|%) ([of @rows] @value=((is|are|has|have|take|takes|belong|belongs|does) @rest)|of @rows @value)':
    ({ rows, value, scope }) => {
      // A share of the work would go by days, and not by tasks.
      const subject = scope.rows(need(!scope.open.words.includes('work') && `${rows} `));
      return figure(subject, 'share', scope.test(value, subject.table));
    },
  [`(how (many|much) @field [@rows]|how much ${AUX} @rows @field=(cost|costs) [in total]) [@way=(on average)]`]:
    measured,
  [`${WHAT} @way=(${Object.values(TOTALS).join('|')}) [up] [of] [the] [number of|amount of] [task] @field [@rows]|@rows [,|-|:] (@way=(total|average|avg) @field|@field @way=(total|average|avg))`]:
    measured,
  [`(how (many|much)|${WHAT} [total] (number [of]|(count|quantity) of)|# [of]|count [the]|total) @rows [on|(are|do|does) (we|the plan) (tracking|track|contain|hold)|to (do|finish)]|@rows count|[of] @rows (,|-|:) (how many|count) [@rest]`]:
    ({ rows, rest, scope }) => figure(scope.rows(`${rows} ${rest}`.trim(), undefined, true), 'count'),
  'how many [different] @field @rows': countLinked,
  '(is|are) @first (on (track|schedule|plan)|@way=([running] (behind [schedule]|late)))': ({ first, way, scope }) => {
    scope.named(first, need(scope.role('assignee').target));
    const subject = scope.rows(`${first} tasks that are ${way || 'behind'}`, scope.tasks);
    if (way) return figure(subject, 'any');
    const none = `${spellName(subject.table.name)}.CountIf(${choiceOf(subject).where}) = 0`;
    return [{ kind: 'formula', formula: none }, ...figure(scope.work(first), 'each', scope.names().health)];
  },
  [`(is|are) @rows=((all|everything) [@rest]) @value=(${STATES.done}|assigned|started|on track)`]: (said) => {
    const subject = said.scope.rows(said.rows);
    const others = `(${choiceOf(subject).where}) AND Not(${said.scope.test(said.value, subject.table)})`;
    return [{ kind: 'formula', formula: `${spellName(subject.table.name)}.CountIf(${others}) = 0` }];
  },
  '@way=(is|are|was|do|does|did|has|have|will) @rows=((there|any|anything) @rest|@first (any|anything) @rest)|@rows=((any|anything) @rest)':
    ({ way, rows, scope }) => {
      const subject = scope.rows(need(scope.open.words[1] !== 'not' && rows));
      return figure(need(subject.condition && (way || scope.open.text.endsWith('?')) && subject), 'any');
    },
  [`(do|does|is|are|will) @it [still] [(have|need) to] (${WAITS}) @other|(is|does) @value ([working|work] on|assigned to|doing|own) @it|@way=(is|are|was|has|have|does|did|will) @it @rest|(have|has|did) (we|@first) @rest=(finish|finished|start|started) @it`]:
    whether,
  [`(has|have|is|did) [any] work (on|for) @it @rest`]: whether,
  '(have|has|did) (we|@first) § & ?yet': (said) => whether({ ...said, rest: need(!/^the /i.test(said.it) && 'done') }),
  '(is|does) @first [involved|working|work] (in|on) § & ?anything': ({ it, first, scope }) =>
    figure(scope.rows(`${first} tasks in ${scope.named(it, scope.goals).name}`), 'any'),
  [`what [is|are] ([the] @field (of|for|on) @it|@it @field)|(what|which) @field (is|does) @it [in|on|under|for|part of|belong to|have]|how much ${AUX} @it @field`]:
    (said) =>
      need(
        cell(said).find(({ name, total }) => name ?? (total !== 'each' || said.scope.is(said.it, PLAN))) && cell(said),
      ),
  // A fragment such as "pen test owner", unless it is a filter, or says that a task is done.
  '[the] @field (of|for|on) @it|@it @field': (said) => {
    const { it, field, scope, table } = said;
    need(!scope.is(field, `${STATES.done}|started|begun`) && scope.column(field, table) && scope.named(it));
    return cell(need(!ifFits(() => scope.rows(scope.open.text, table, true)) && said));
  },
  '@rows=((what|which) @rest)': extreme,
  '[list|show] @rows': ({ rows, scope, table }) => {
    const [spoken] = scope.tablesIn(rows);
    const subject = scope.rows(rows, need(spoken !== table && spoken));
    return figure(need(subject.isMany && subject), 'each');
  },
};
