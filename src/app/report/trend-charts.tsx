import { areaY, dot, lineY } from '@observablehq/plot';
import type { PlotOptions } from '@observablehq/plot';
import type { JSX } from 'preact';
import { keyResultsOf } from '../../plan/keys';
import { shortDate } from '../../plan/outlook/words';
import type { Report } from '../../plan/report/report';
import { doneText } from '../../plan/report/wording';
import { formatNumber } from '../../tables/text/number-text';
import type { Workbook } from '../../tables/workbook';
import { WallDate } from '../../time/date';
import { toneAt } from '../../ui/tones';
import type { Tone } from '../../ui/tones';
import { dayScale, Drawing, instantOf, Legend, roomFor } from './drawing';
import { colourOf } from './tones';

interface ChartProps {
  readonly report: Report;
  readonly book: Workbook;
}

const FRAME = { height: 210, marginTop: 10, marginRight: 20, marginBottom: 26 };
const MOST_LINES = 5;
/** Past this many points, their dots would run together. */
const MOST_DOTS = 30;

const x = ({ date }: { readonly date: WallDate }): Date => instantOf(date.day);

function BurnUp({ report, book }: ChartProps): JSX.Element {
  const { history, expectedProgress, today } = report;
  const { locale } = book;
  // With a status date, work may be expected on days that have gone by.
  const toCome = expectedProgress.map(({ date, done }) => ({ date: date.day < today.day ? today : date, done }));
  const expected = toCome.length > 0 ? [{ date: today, done: report.done }, ...toCome] : [];
  const scope = [...history, ...toCome.slice(-1).map(({ date }) => ({ date, tasks: report.tasks }))];
  const most = history.reduce((highest, { tasks }) => Math.max(highest, tasks), 1);
  const accent = colourOf('accent');
  const grey = colourOf('neutral');
  const draw = (width: number): PlotOptions => ({
    ...FRAME,
    marginLeft: roomFor([formatNumber(most, locale)]) + 6,
    x: dayScale(
      scope.map(({ date }) => date.day),
      width,
      locale,
    ),
    y: {
      domain: [0, most],
      ticks: Math.min(most, 4),
      tickFormat: (count: number) => formatNumber(count, locale),
      tickSize: 0,
      grid: true,
      label: null,
    },
    marks: [
      areaY(history, { x, y: 'done', fill: accent, fillOpacity: 0.12 }),
      lineY(scope, { x, y: 'tasks', stroke: grey, curve: 'step-after' }),
      lineY(expected, { x, y: 'done', stroke: accent, strokeDasharray: '3 4' }),
      lineY(history, { x, y: 'done', stroke: accent, strokeWidth: 2 }),
      dot(history.slice(history.length > MOST_DOTS ? -1 : 0), { x, y: 'done', fill: accent, r: 2.5 }),
    ],
  });
  const told = history.length > 1 ? [history[0]!, history.at(-1)!] : history;
  const description = [
    ...told.map((point) => `${shortDate(point.date, book)}: ${doneText(point, locale)}.`),
    ...toCome.slice(-1).map(({ date, done }) => `${formatNumber(done, locale)} expected by ${shortDate(date, book)}.`),
  ];
  return (
    <figure>
      <figcaption>Burn-up</figcaption>
      <Drawing description={`Burn-up. ${description.join(' ')}`} draw={draw} />
      <Legend
        entries={[
          { label: 'Tasks done', colour: accent },
          ...(expected.length > 0 ? [{ label: 'Expected', colour: accent, shape: 'dashes' } as const] : []),
          { label: 'All tasks', colour: grey },
        ]}
      />
    </figure>
  );
}

/** Each key result has its colour on the Timeline. Those colours repeat, so one that is drawn again is paler. */
function lineColours(keys: readonly string[], book: Workbook): string[] {
  const tones = keys.map((key): Tone => {
    const keyResult = keyResultsOf(book).find(Number(key));
    return keyResult ? toneAt(keyResult.position) : 'neutral';
  });
  return tones.map((tone, place) => {
    const repeats = tones.slice(0, place).filter((other) => other === tone).length;
    return repeats === 0
      ? colourOf(tone)
      : `color-mix(in srgb, ${colourOf(tone)} ${100 / (repeats + 1)}%, transparent)`;
  });
}

function FinishTrend({ report, book }: ChartProps): JSX.Element | null {
  const { history, keyResults } = report;
  const tracked = keyResults.flatMap(({ key, name, plannedFinish }) => {
    const points = history.flatMap(({ date, finishes }) => {
      const finish = WallDate.fromIso(finishes[key] ?? '');
      return finish ? { date, finish } : [];
    });
    // Older points kept a planned finish as if it were due.
    const dues = (plannedFinish ? [] : history).flatMap(({ date, dues: days }) => {
      const due = WallDate.fromIso(days?.[key] ?? '');
      return due ? { date, finish: due } : [];
    });
    return points.length > 1 ? { key, name, dues, points } : [];
  });
  const shown = tracked.slice(0, MOST_LINES);
  const colours = lineColours(
    shown.map(({ key }) => key),
    book,
  );
  const series = shown.map((each, place) => ({ ...each, colour: colours[place]! }));
  if (series.length === 0) return null;
  const y = ({ finish }: { readonly finish: WallDate }): Date => instantOf(finish.day);
  const finishes = series.flatMap(({ points, dues }) => [...points, ...dues].map(({ finish }) => finish.day));
  const draw = (width: number): PlotOptions => ({
    ...FRAME,
    marginLeft: 62,
    x: {
      ...dayScale(
        history.map(({ date }) => date.day),
        width - 62,
        book.locale,
      ),
      inset: 6,
    },
    y: { ...dayScale(finishes, FRAME.height, book.locale, 26), grid: true, inset: 8 },
    marks: series.flatMap(({ points, dues, colour }) => [
      lineY(dues, { x, y, stroke: colour, strokeDasharray: '3 4', curve: 'step-after' }),
      lineY(points, { x, y, stroke: colour, strokeWidth: 2 }),
      dot(points.slice(points.length > MOST_DOTS ? -1 : 0), { x, y, fill: colour, r: 2.5 }),
    ]),
  });
  const description = series.map(({ name, points, dues }) => {
    const told = ({ date, finish }: (typeof points)[number]): string =>
      `${shortDate(finish, book)} on ${shortDate(date, book)}`;
    const moves = dues.filter(({ finish }, at) => at > 0 && finish.day !== dues[at - 1]!.finish.day);
    const moved = moves.map((move) => ` Its due date was moved to ${told(move)}.`).join('');
    return `${name} was expected for ${told(points[0]!)}, and for ${told(points.at(-1)!)}.${moved}`;
  });
  return (
    <figure>
      <figcaption>Expected finish, over time</figcaption>
      <Drawing description={`Expected finish, over time. ${description.join(' ')}`} draw={draw} />
      <Legend
        entries={[
          ...series.map(({ name, colour }) => ({ label: name, colour })),
          ...(series.some(({ dues }) => dues.length > 0)
            ? [{ label: 'Due date', colour: 'var(--bp-text)', shape: 'dashes' } as const]
            : []),
        ]}
      />
      {tracked.length > series.length && (
        <p class="bp-report-note">{`The first ${series.length} of ${tracked.length} key results.`}</p>
      )}
    </figure>
  );
}

/** How the plan has moved from day to day. */
export function TrendCharts({ report, book }: ChartProps): JSX.Element | null {
  if (report.tasks === 0 || report.history.length + report.expectedProgress.length < 2) return null;
  return (
    <section class="bp-report-whole">
      <h3>Progress</h3>
      <div class="bp-report-charts">
        <BurnUp report={report} book={book} />
        {!report.isLongOver && <FinishTrend report={report} book={book} />}
      </div>
    </section>
  );
}
