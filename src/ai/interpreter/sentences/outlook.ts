// Questions of how the plan stands, why, and what a change would do.
import type { Question } from '../../questions/kinds';
import { need } from '../draft';
import { STATES } from '../words/synonyms';
import { dayIn } from './cells';
import { changesIn } from './changes';
import type { Forms, Said } from './forms';
import { PLAN } from './scope';

const DATE = '[due|target|launch|end|finish] (date|dates|deadline|deadlines|target)';
const GOAL = `§|${PLAN}|all [the|our] (milestones|key results|goals)`;
const FINISH = `finish|finishes|finishing|ship|ships|shipping|land|lands|launch|launches|open|opens|deliver|happen|done|ready|finished|delivered|complete|completed|out`;
const MAKES = `make|makes|making|hit|hits|hitting|meet|meets|meeting|hold|(on|in) time|(by|before) [the|its|our] ${DATE}`;
const MISSES = 'miss|misses|missing|slip|overshoot|overrun';
/** What may be said besides, in any question of how a goal stands. */
const BESIDES = `?${FINISH}|running|run|falling|all our|${DATE}`;
const WHY = 'why|how come|[for] [what] reason|[what] [is] [the] [root|main] (cause|causing)|explain';
const LATE = 'late|behind [schedule|plan]|delayed|at risk|slipping|off track|in (trouble|danger)|not on track';
export const SPARE =
  'slack|float|buffer|margin|leeway|headroom|cushion|[wiggle|breathing] room|spare (time|days)|to spare';
const OVERBOOKED =
  '(overbooked|overloaded|overallocated|overcommitted|overworked|overstretched|over (booked|loaded|allocated|committed|capacity)|double booked|stretched [too] [thin]|[resource|schedule|scheduling] (conflict|conflicts|clash|clashes) [in [the] schedule]|too (busy|much [work|to do|on [their plate]])|[given] more [work] than they can (do|handle))';

/** The key result or task that is asked about, or nothing for the whole plan. */
function goalIn({ it, scope }: Said): { name?: string } {
  return it === '' || scope.is(it, PLAN) ? {} : { name: scope.named(it, scope.goals, scope.tasks).name };
}

function outlook(asks: NonNullable<Question<'outlook'>['asks']>): (said: Said) => Question[] {
  return (said) => [{ kind: 'outlook', asks, ...goalIn(said) }];
}

const why = (said: Said): Question[] => [{ kind: 'why', ...goalIn(said) }];

function forecast(said: Said): Question[] {
  const [{ name }, { value, scope }] = [goalIn(said), said];
  const by = value && dayIn(value, scope.role('end'), scope);
  return [{ kind: 'forecast', ...(name && { name: scope.named(name, scope.goals).name }), ...(by && { by }) }];
}

/** "The 1 March deadline" is the goal's own, where any other day needs a forecast. */
function inTime(said: Said): Question[] {
  const { it, value, scope } = said;
  const due = scope.role('due', scope.goals);
  const isOwn =
    !value || (it && String(scope.named(it, scope.goals).fit![0]!.value(due.key)) === dayIn(value, due, scope));
  return isOwn ? outlook('inTime')(said) : forecast(said);
}

/** In a what-if, to delay a task is to have it slip. */
function whatIf({ rest, other, scope }: Said): Question[] {
  need(!/\d|\b(and|but|if|unless|you)\b/i.test(other));
  const change = rest
    .replace(/^(we|i) (were to )?/i, '')
    .replace(/^(?:delay|delaying|postpone) (.+) by /i, '$1 slips by ');
  return [{ kind: 'whatIf', changes: changesIn(change, scope) }];
}

export const OUTLOOK_QUESTIONS: Forms<Question[]> = {
  [`[write|draft|prepare|send|i need|get|i (get|have)|what [is]] [me] [up] [a|an|the] [quick|short|brief|weekly|overall|current] ([project|plan] (status|progress) (update|report|summary)|[project|plan] (status|update|summary|overview)) [(of|on|for) (${PLAN})]|summarise (${PLAN})|summarize (${PLAN})|(catch|update) me [up]|where (do|does|are|is) (${PLAN}) [stand|at]|how [is|are] (${PLAN}|it) (going|doing|looking)`]:
    () => [{ kind: 'status' }],
  [`${WHY}|what [is] making & ${LATE}|${MISSES}|delay|not [be] [${FINISH}] (${MAKES}|on track) & ${BESIDES} & ?${GOAL}`]:
    why,
  [`what [is] (delaying|driving|causing|the bottleneck)|what [is] holding (${PLAN}) up & ?delay|${DATE} & ?${GOAL}`]:
    why,
  [`[by] how [far|much|many days]|days & ${LATE}|${MISSES} & ${BESIDES} & ${GOAL}`]: outlook('daysLate'),
  [`(chance|chances|odds|probability|likelihood|forecast)|how (likely|confident|sure) & ?what|any|${MAKES} & ?[by] @value & ${BESIDES} & ?${GOAL}`]:
    forecast,
  [`on (track|schedule|plan|course|target)|ok|okay|fine|in good shape & ?${MAKES} & ${BESIDES} & ${GOAL}`]:
    outlook('onTrack'),
  [`${MAKES} & ?@value & ${BESIDES} & ${GOAL}`]: inTime,
  [`(can|will) (${PLAN})|can § & by @value & ${FINISH} & ?§`]: forecast,
  [`late|${MISSES} & ${BESIDES} & ${GOAL}`]: outlook('late'),
  [`${LATE} & ${BESIDES} & ${GOAL}`]: outlook('behind'),
  [`${SPARE} & ?how (much|many) [days|time]|what|days|left|before|${DATE} & ?${GOAL}`]: (said) => {
    const [{ name }, { scope }] = [goalIn(said), said];
    need(name ?? /\b(how|we|our)\b/i.test(scope.open.text));
    if (!name || scope.named(name).table === scope.goals) return outlook('daysToSpare')(said);
    // Slack is as planned, so how the task stands is said too.
    return [
      { kind: 'figure', table: scope.tasks.name, name, of: `[${scope.role('slack').name}]`, total: 'each' },
      { kind: 'outlook', name, asks: 'daysLate' },
    ];
  },
  [`(anyone|anybody|someone|who|any|[which|what|any] (people|teams|team|person|one)|§) & ${OVERBOOKED} & ?at (once|the same time)`]:
    ({ it, scope }) => [
      { kind: 'overbooked', ...(it && { name: scope.named(it, scope.role('assignee').target!).name }) },
    ],
  [`${WHY}|what [is] (sets|drives|driving|determines|decides) & ?not|(so|that|this) (early|late|soon|long)|earlier|sooner|later|when it does & @field & ?[until|before] @value & §`]:
    ({ it, field, scope }) => {
      const { name, table } = scope.named(it, scope.tasks, scope.goals);
      need(!scope.is(field, `${STATES.blocked}|${STATES.done}`));
      return [{ kind: 'why', name, column: scope.column(field, table).name }];
    },
  '(what|how|will|would|is|are|do|does|can) [@other] if @rest|what (happens|will happen) when @rest|what (would|will|does) @rest (do|mean) [(to|for) @other]|@rest [,] (impact|effect)':
    whatIf,
  '([what] if|suppose|supposing|[let [us]] say|imagine|assume|assuming|[what [is] the] (impact|effect) (of|if)) @rest [[,|;|-] [then] (what|how|will|would|do|does|are|is|can) [@other]]':
    (said) =>
      whatIf(need((said.other || !/^if/i.test(said.scope.open.text) || said.scope.open.text.includes('?')) && said)),
};
