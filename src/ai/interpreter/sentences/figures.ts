// Questions that read or total cells: how many, how much, when, who, and which has the most.
import { spellName } from '../../../formulas/language/syntax';
import { itemsIn, numbersIn } from '../../../plan/filters/cells';
import { isScheduled } from '../../../plan/scheduling/settings';
import type { Column } from '../../../tables/column';
import { Row } from '../../../tables/row';
import type { Question } from '../../questions/kinds';
import { all, dayIs, formula, not } from '../condition';
import { Declined } from '../draft';
import { formulaText, nameOf, rowsText } from '../formula-text';
import { STATES } from '../words/synonyms';
import { roleIn, WAITS } from './cells';
import { ifFits, need } from './forms';
import type { Forms, Said } from './forms';
import { choiceOf, PLAN } from './scope';
import type { Scope, Subject } from './scope';

type Figure = Question<'figure'>;

const WHAT = '[what [is|are|was]] [the|our]';
const AUX = '[is|are|was|does|do|did|will|should|can|must]';
const TOTALS = {
  sum: 'total|sum|overall|combined',
  avg: 'average|avg|mean|typical',
  min: 'minimum|min',
  max: 'maximum|max',
};
const WORK = '[total] (work|workload|time|effort|days [of (work|effort)]|(work|working|person|man|task) days)';

/** "Per person" and its like are the only steps that a figure can take in. */
function figure(subject: Subject, total: Figure['total'], of?: Column | string, more: Partial<Figure> = {}): Figure[] {
  const { groups: [key, another] = [], ...draft } = subject.draft ?? {};
  const by =
    subject.draft && need(!another && !('sort' in draft || 'totals' in draft) && subject.table.column(key ?? ''));
  const measure = typeof of === 'object' ? nameOf(of) : of;
  return [
    {
      kind: 'figure',
      ...choiceOf(subject),
      total,
      ...(measure && { of: measure }),
      ...(by && by !== subject.table.display && { by: by.name }),
      ...more,
    },
  ];
}

/** The rows of "… does Platform have" or "… of the pen test". */
function rowsIn(text: string, scope: Scope): Subject {
  const bare = text.replace(
    /^((is|are|does|do|will|has|have|there|of|for|in|on|across) )+| (have|has|take|need|got)$/gi,
    '',
  );
  const named = ifFits(() => scope.named(bare));
  if (named?.table === scope.tasks && /^[^]*\S/.test(bare))
    return ifFits(() => need(scope.rows(text).isMany && scope.rows(text))) ?? named;
  return (
    ifFits(() => scope.rows(text.replace(/^(of|across|for) (?!each|every|th[oe]se|them)/i, ''), undefined, true)) ??
    need(named)
  );
}

function measured({ field, rows }: Said, total: Figure['total'], scope: Scope, more?: Partial<Figure>): Figure[] {
  const given = rowsIn(rows, scope);
  const columnIn = (table = given.table): Column => {
    const role = scope.is(field, WORK) ? 'duration' : scope.is(field, 'money') ? 'money' : 'effort';
    const named = ifFits(() => scope.column(field, table));
    return named ?? roleIn(scope, need((role !== 'effort' || scope.is(field, 'hours [of work]')) && role), table);
  };
  // A column of another table, asked about while Tasks is open.
  const table = need([given.table, ...scope.tasks.book.tables].find((each) => ifFits(() => columnIn(each))));
  const [subject, column] = [table === given.table ? given : scope.rows(rows, table, true), columnIn(table)];
  const holding = scope.names(table).holding(column);
  need(holding === 'number' || (holding === 'date' && (total === 'min' || total === 'max')));
  const progress = scope.names(table).role('progress');
  const isPartly = progress && table.rows.some((row) => numbersIn(row, progress).some((share) => share % 100 > 0));
  if (!isPartly || column.type.unit !== 'days' || !/\b(left|remain)/i.test(rows))
    return figure(subject, total, column, more);
  return figure(subject, total, `${nameOf(column)} * (1 - ${nameOf(progress)})`, { called: 'Days left', ...more });
}

/** A cell of a row. A key result, a person or the plan starts with its first task, and ends with its last. */
function cell(it: string, field: string, scope: Scope, holding?: string): Figure[] {
  const own = scope.is(it, PLAN) ? { table: scope.goals } : scope.subject(it);
  const work = scope.work(it);
  const ofWork = ifFits(() => scope.column(field, work.table));
  const isOfWork = (['start', 'end', 'assignee'] as const).some(
    (role) => ofWork && scope.names().role(role) === ofWork,
  );
  const ofOwn = isOfWork || own.table.size === 0 ? undefined : ifFits(() => scope.column(field, own.table));
  const column = need(ofOwn ?? ofWork);
  const held = scope.names(column.table).holding(column);
  need(!holding || held === holding);
  const subject = ofOwn ? own : work;
  if (subject.name || (held === 'date' && subject.table === own.table)) return figure(subject, 'each', column);
  const isSummed = held === 'number' && column.type.unit !== 'percent';
  return figure(
    subject,
    held === 'date' ? (/start/i.test(column.name) ? 'min' : 'max') : isSummed ? 'sum' : 'each',
    column,
  );
}

function daysUntil({ it, field }: Said, scope: Scope): Figure[] {
  const isTask = !field && scope.subject(it).table === scope.tasks;
  const [{ of, ...when }] = cell(it || 'we', field || (isTask ? 'start' : 'due'), scope, 'date') as [Figure];
  const days = isScheduled(scope.tasks.book) ? `Floor(${of} - Today())` : `${of} - Today()`;
  return [{ ...when, of: days, called: `Days until ${of!.replace(/[[\]]/g, '')}` }];
}

function most({ way, field, rows, other }: Said, scope: Scope): Figure[] {
  const pick = /least|fewest|lowest|smallest|lightest/i.test(way) ? 'least' : 'most';
  const counted = (): Figure[] => figure(need(scope.rows(`${field} ${rows}`)), 'count');
  const [found] = ifFits(() => measured({ field, rows } as Said, 'sum', scope)) ?? counted();
  const table = scope.tasks.book.requireTable(found!.table);
  const by = other ? scope.column(other, table) : roleIn(scope, 'assignee', table);
  return [{ ...found!, by: need(by !== table.display && !found!.by && by.name), pick }];
}

export const FIGURE_QUESTIONS: Forms<Scope, Question[]> = {
  [`(how (many days|long|much time) [is it|is there|are there|is|are|(do|have) we [have|got]] [left|remaining|to go]|days [left]) (until|till|til|before) (@it [is|are] [@field]|[the] @field [(of|for) @it])`]:
    daysUntil,
  [`how (many days|long|much time) [is|are|do we have] (left|remaining|remain) [(on|for|in) @it]`]: (said, scope) => {
    if (said.it && scope.subject(said.it).table === scope.goals) return daysUntil(said, scope);
    throw new Declined('Ask “how many days of work are left?” or “how many days until it ends?”.');
  },
  [`(when|(what|which) (day|date)) ${AUX} (@it [going to|supposed to|meant to] @field|we @field=(start|finish) @it)`]: (
    { it, field },
    scope,
  ) =>
    cell(
      it,
      field.replace(/^(get )?(ready|finished|over|launch|ship|go live)$/i, (word) =>
        ifFits(() => scope.column(word, scope.subject(it).table)) ? word : 'finish',
      ),
      scope,
      'date',
    ),
  [`(${WHAT}|when [is] [the|our]) next (deadline|due date|milestone|key result)`]: (_, scope) => {
    const due = roleIn(scope, 'due', scope.goals);
    const coming = { table: scope.goals, condition: dayIs(due, 'greaterThanOrEqual', scope.open.today) };
    const [soonest, named] = [figure(coming, 'min', due), figure(coming, 'each', due, { pick: 'least' })];
    return /\bwhen/i.test(scope.open.text) ? [...soonest, ...named] : named;
  },
  'when [is] ([the] @field [(of|for) @it]|@it)': ({ it, field }, scope) =>
    field || scope.named(it).table !== scope.tasks
      ? cell(it || 'we', field || 'due', scope, 'date')
      : [...cell(it, 'start', scope), ...cell(it, 'end', scope)],
  [`how long ${AUX} [the] (average task [take]|[a] @rows [take|last] on average)`]: (said, scope) =>
    measured({ ...said, field: 'days' }, 'avg', scope),
  [`how long ${AUX} @it [going to|supposed to] [take|takes|last|lasts|be] [in total]`]: ({ it }, scope) => {
    if (!scope.is(it, PLAN) && scope.subject(it).table !== scope.goals) return cell(it, 'duration', scope);
    const { where } = choiceOf(scope.work(it));
    const tasks = spellName(scope.tasks.name) + (where === 'true' ? '' : `.Filter(${where})`);
    const [start, end] = (['start', 'end'] as const).map((role) => `${tasks}.${nameOf(roleIn(scope, role))}`);
    const [first, last] = [`${start}.Min()`, `${end}.Max()`];
    return [
      {
        kind: 'formula',
        formula: isScheduled(scope.tasks.book) ? `NetWorkingDays(${first}, ${last})` : `${last} - ${first}`,
      },
    ];
  },
  [`(who|(which|what) @other) [has|have|is|owns|is doing|does|takes|needs|carries] [got] the @way=(most|least|fewest|highest|lowest|biggest|smallest|heaviest|lightest) @field [@rows]|(which|what) @other @field the @way=(most|least)`]:
    most,
  '(who|(which|what) @other) [is] [the] @way=(busiest|most busy|least busy) [person|team] [@rows]': (said, scope) =>
    most({ ...said, field: 'work' }, scope),
  [`(who|(which|what) (team|teams|person|people)) ${AUX} (owns|own|has|does|do|doing|handles|handling|leads|leading|running|looking after|[working|works|work] on|assigned [to]|responsible for|in charge of|involved in|the owner of) @it|who [is] @it (assigned to|with)|whose [task|job] is @it`]:
    ({ it }, scope) => cell(it, 'assignee', scope),
  [`what ${AUX} @it (${WAITS}|need [first])|what [is] (blocks|blocking|(holds|holding) up|(has|needs) to (happen|finish|be done) before) @it [can start]|what [is] holding @it up|why is @it (blocked|waiting)`]:
    ({ it }, scope) => {
      const { name, table } = scope.named(it, scope.tasks, scope.goals);
      return table === scope.goals ? [{ kind: 'why', name }] : cell(it, 'dependency', scope);
    },
  [`(what|which tasks) [is|are] (depends on|depend on|(waits|wait|waiting) (for|on)|blocked by) @it|what ${AUX} @it (block|blocking|(hold|holding) up)`]:
    ({ it }, scope) =>
      figure(scope.rows(`depends on #${scope.rowsOf(scope.named(it, scope.tasks))[0]!.id}`, scope.tasks), 'each'),
  [`how [is|are] @it (going|doing|looking|coming [along])|where (are we (on|with) @it|(is|does) @it [at|stand])|${WHAT} (status [update]|update|latest) (of|on|for) @it|[what [is]] @it status`]:
    ({ it }, scope) => {
      const { name, table } = scope.named(it);
      if (table !== scope.goals) return cell(it, 'status', scope);
      return [...cell(it, 'health', scope), { kind: 'outlook', name, asks: 'daysToSpare' }];
    },
  [`how (far along|far|complete|done) (is|are) [we (with|on)] @it|(how much|what (percent|percentage|%)) [of] @it is (${STATES.done})|${WHAT} progress (on|of) @it`]:
    ({ it }, scope) => {
      if (ifFits(() => scope.named(it, scope.tasks)))
        return cell(it, scope.names().role('progress')?.hasInput ? 'progress' : 'status', scope);
      return figure(scope.work(it), 'share', formulaText(need(scope.rows('done', scope.tasks).condition)), {
        called: 'Done',
      });
    },
  [`[what] [is the] (percent|percentage|share|fraction|proportion|%) [of @rows] @value=((is|are|has|have|take|takes|belong|belongs|does) @rest)|[what] (percent|percentage|share|%) of @rows @value`]:
    ({ rows, value }, scope) => {
      const subject = scope.rows(rows);
      return figure(subject, 'share', formulaText(need(scope.rows(value, subject.table).condition)));
    },
  [`how (many|much) @field [@rows] [@way=(on average)]|how much ${AUX} @rows @field=(cost|costs) [in total] [@way=(on average)]`]:
    (said, scope) => measured(said, said.way ? 'avg' : 'sum', scope),
  [`${WHAT} @way=(${Object.values(TOTALS).join('|')}) [up] [of] [the] [number of|amount of] [task] @field [@rows]`]: (
    said,
    scope,
  ) =>
    measured(
      said,
      scope.whole(said.way, (reader) => reader.pick(TOTALS)),
      scope,
    ),
  [`(how many|${WHAT} [total] (number|count) of|count [the]|total) @rows|@rows=(task) count`]: ({ rows }, scope) =>
    figure(scope.rows(rows.replace(/ on$/, ''), undefined, true), 'count'),
  'how many [different] @field @rows': ({ field, rows }, scope) => {
    const column = scope.column(field, scope.tasks);
    const subject = rowsIn(rows.replace(/^(are |do we have )?(working |assigned |involved )?(on|to|in) /i, ''), scope);
    const held = scope
      .rowsOf(need(subject.table === scope.tasks && !subject.draft && subject))
      .flatMap((row) => itemsIn(row, column));
    const found = [...new Set(held)].filter((item) => item instanceof Row);
    return figure({ table: need(column.target), condition: formula(rowsText(found)) }, 'count');
  },
  [`(is|are) @rows=((all|everything) [@rest]) @value=(${STATES.done}|assigned|started|on track)`]: (
    { rows, value },
    scope,
  ) => {
    const { table, condition } = scope.rows(rows);
    const others = all([condition ?? [], not(need(scope.rows(value, table).condition))].flat());
    return [{ kind: 'formula', formula: `${spellName(table.name)}.CountIf(${formulaText(others)}) = 0` }];
  },
  '(is|are|was|do|does|did|has|have|will) @rows=((there|any|anything) @rest|@first (any|anything) @rest)|@rows=((any|anything) @rest)':
    ({ rows }, scope) => {
      const subject = scope.rows(rows);
      return figure(
        need(subject.condition && (!scope.open.text.startsWith(rows) || scope.open.text.endsWith('?')) && subject),
        'any',
      );
    },
  [`(does|is|will) @it [still] (${WAITS}) @other`]: ({ it, other }, scope) => {
    const { id } = scope.rowsOf(scope.named(other, scope.tasks))[0]!;
    return figure(
      scope.named(it, scope.tasks),
      'each',
      formulaText(need(scope.rows(`depends on #${id}`, scope.tasks).condition)),
    );
  },
  [`@way=(is|are|was|has|have|does|did|will) @it @rest|(have|did) we @rest=(finish|finished|start|started) @it`]: (
    { way, it, rest },
    scope,
  ) => {
    const subject = scope.named(it);
    const test = rest
      .replace(/^(start|finish)$/i, '$1ed')
      .replace(/^(be done|be ready|finish) (?=by|before)/i, 'expected to finish ');
    need(way.toLowerCase() !== 'will' || /\d|^expected|start/i.test(test));
    return figure(subject, 'each', formulaText(need(scope.rows(test, subject.table).condition)));
  },
  [`what [is|are] ([the] @field (of|for|on) @it|@it @field)|(what|which) @field (is|does) @it [in|on|under|for|part of|belong to|have]|how much ${AUX} @it @field`]:
    ({ it, field }, scope) => {
      const [found] = cell(it, field, scope) as [Figure];
      return [need((found.name ?? (found.total !== 'each' || scope.is(it, PLAN))) && found)];
    },
  '[the] @field (of|for|on) @it|@it @field': ({ it, field }, scope) => {
    const { table } = scope.column(field, scope.open.table);
    need(!ifFits(() => scope.rows(scope.open.text, table, true)) && scope.named(it));
    need(!scope.is(field, STATES.done));
    return cell(it, field, scope);
  },
  '@rows=((what|which|who) @rest)|[list|show] @rows': ({ rows }, scope) => {
    const isAsked = /^(wh)/i.test(rows);
    const { draft, ...subject } = scope.rows(
      need((isAsked || scope.tablesIn(rows)[0] !== scope.open.table) && rows),
      undefined,
      true,
    );
    const [key] = draft?.sort ?? [];
    if (!draft)
      return figure(
        need(
          subject.isMany && subject.table === scope.tablesIn(rows)[0] && subject.table !== scope.open.table && subject,
        ),
        'each',
      );
    need(isAsked && !draft.groups && (draft.limit ?? (subject.isMany ? 0 : 1)) === 1);
    const column = subject.table.column(need(key).colId)!;
    const picked = figure(subject, 'each', column, { pick: key!.sort === 'asc' ? 'least' : 'most' });
    return need(!/^who/i.test(rows) && scope.names(subject.table).holding(column) !== 'text' && picked);
  },
};
