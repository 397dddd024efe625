import type { Column } from '../../../tables/column';
import { WIDTHS } from '../../reply';
import type { Step } from '../draft';
import { readNumber } from '../words/amounts';
import { RANK } from '../words/names';
import type { Reader } from '../words/reader';

const COLUMN = 'column|columns|field|fields|col|cols';
const SHOW = '(show|display|unhide|reveal|add|include|bring back|restore|see|view|keep|list|give) [me]';
const HIDE =
  'hide|remove|drop|lose|get rid of|take (out|away)|leave out|without|(do not|stop) (show|showing|display|need|want)';
/** What may come after a list of columns. Anything else makes the last of them the subject of a test. */
const AFTER_COLUMNS =
  ';|,|and|then|but|please|again|too|as well|only|back|for|of|from|sorted|grouped|ordered|in the (view|grid|table)';
const USUAL_WIDTH = 160;
const WIDTH_STEP = 1.5;

/** Without the word "column", "blocked", "critical" and "tasks" are not taken for columns. */
function readColumnList(reader: Reader): Column[] | undefined {
  const { names, table } = reader;
  const isLed = reader.take(`[the] (${COLUMN}) [:|for]`);
  let isDoubtful = false;
  const columns = reader.list(() => {
    const start = reader.at;
    const isValue = names.values.matches(reader.words, start).some(({ rank }) => rank <= RANK.synonym);
    const column = reader.column();
    const isRows = column === table.display && !/^(names?|titles?)$/.test(reader.previous);
    isDoubtful = column ? isValue || isRows || names.holding(column) === 'boolean' : isDoubtful;
    return column;
  }, `[${COLUMN}] (, [and]|and|or|plus)`);
  const isSaid = reader.take(COLUMN) || isLed;
  if (!columns || (!isSaid && isDoubtful && columns.length === 1)) return undefined;
  const isTested =
    reader.sees('(of|from) (more|less|over|under|at)') ||
    (reader.sees('of|from') && /^\d/.test(reader.words[reader.at + 1] ?? ''));
  return isSaid || reader.isAtEnd || (reader.sees(AFTER_COLUMNS) && !isTested) ? columns : undefined;
}

function readVisibility(reader: Reader): Step | undefined {
  const verb = reader.pick({
    only: `(only|just) [${SHOW}|(need|want) [to see]]|(${SHOW}|(need|want) [to see]) (only|just)|hide (all|everything|every) [[the] [other] (${COLUMN})] (except [for]|but|apart from|other than)`,
    show: SHOW,
    hide: HIDE,
  });
  const start = reader.at;
  const columns = verb && readColumnList(reader);
  if (!columns) return undefined;
  const isSaid = reader.words.slice(start, reader.at).some((word) => COLUMN.split('|').includes(word));
  if (reader.words[start - 1] === 'without' && !isSaid) return undefined;
  const isOnly = verb === 'only' || (verb === 'show' && reader.take('only'));
  reader.take('again|too|as well|back|(from|in|to) the (view|grid|table)');
  return ({ visibility }) => {
    if (isOnly) for (const column of reader.table.columns) visibility.set(column, false);
    for (const column of columns) visibility.set(column, verb !== 'hide');
  };
}

/** Columns that are hidden by default stay hidden: there are many of them. */
function readAllColumns(reader: Reader): Step | undefined {
  const ALL = `(${SHOW}|reset) (all [of] [the]|every|the|[the] hidden|all [the] hidden) (${COLUMN}) [again]`;
  if (!reader.take(`${ALL}|unhide (all|everything)|reset (${COLUMN})`)) return undefined;
  return ({ visibility }) => {
    for (const column of reader.table.columns) if (!column.spec.hidden) visibility.set(column, true);
  };
}

function readWidth(reader: Reader): Step | undefined {
  const verb = reader.pick({
    wider: 'widen|enlarge|expand|stretch|increase the width of',
    narrower: 'narrow|shrink|(reduce|decrease) the width of',
    set: '(make|set|resize|change) [the width of]',
  });
  const columns = verb && reader.list(() => reader.column(), ', [and]|and');
  if (!columns) return undefined;
  const isSaid =
    reader.take(`[${COLUMN}] [width]`) || reader.words.includes('width') || reader.words.includes('resize');
  reader.take('a (bit|little)|much');
  const way =
    reader.pick({ wider: 'wider|bigger|larger|broader', narrower: 'narrower|smaller|thinner|slimmer' }) ?? verb;
  const pixels = reader.attempt(() => {
    reader.take('to|=');
    const number = readNumber(reader);
    const hasUnit = reader.take('(px|pixels) [wide]|wide');
    return hasUnit || isSaid || way !== 'set' ? number : undefined;
  });
  if (way === 'set' && pixels === undefined) return undefined;
  return ({ widths, before }) => {
    for (const column of columns) {
      const width =
        pixels ?? (before.widths.get(column.key) ?? USUAL_WIDTH) * (way === 'wider' ? WIDTH_STEP : 1 / WIDTH_STEP);
      widths.set(column, Math.round(Math.min(Math.max(width, WIDTHS.least), WIDTHS.most)));
    }
  };
}

export const COLUMN_CHANGES = [readVisibility, readAllColumns, readWidth];
