import type { JSX } from 'preact';
import { tasksOf } from '../../plan/keys';
import { chanceText } from '../../plan/people/wording';
import { KEY_RESULTS_SHOWN } from '../../plan/report/key-results';
import type { KeyResultLine } from '../../plan/report/key-results';
import type { Report } from '../../plan/report/report';
import { LINES_SHOWN } from '../../plan/report/text';
import {
  dateline,
  doneText,
  doubtText,
  isAtRisk,
  keyResultFacts,
  restText,
  RISK_TEXT,
  sectionsOf,
} from '../../plan/report/wording';
import type { Section, WordedList } from '../../plan/report/wording';
import type { Workbook } from '../../tables/workbook';
import { toneOfChance, VERDICT_TONES } from '../../ui/tones';
import type { Tone } from '../../ui/tones';
import type { OwnChart } from './own-chart-drawing';
import { OwnCharts } from './own-charts';
import type { ChartActions } from './own-charts';
import { SmallTimeline } from './small-timeline';
import { toneOfHealth } from './tones';
import { TrendCharts } from './trend-charts';

export interface PageActions extends ChartActions {
  /** Shows the rest of the list with this title. */
  readonly open: (list: string) => void;
  readonly showTask: (id: number) => void;
}

interface PageProps {
  readonly book: Workbook;
  readonly report: Report;
  readonly charts: readonly OwnChart[];
  /** The view's filters, in words. */
  readonly filters: readonly string[];
  /** The titles of the lists that show in full. */
  readonly opened: readonly string[];
  readonly isWhatIf: boolean;
  readonly forecastFailure?: string;
  /** On paper there are none. */
  readonly actions?: PageActions;
}

function KeyResult({ line, book }: { readonly line: KeyResultLine; readonly book: Workbook }): JSX.Element {
  const { name, health, verdict, assumption, chance, missesConstraint } = line;
  const unlessMissed = (tone: Tone): Tone => (missesConstraint && tone !== 'danger' ? 'warning' : tone);
  return (
    <li data-tone={isAtRisk(line) ? 'warning' : unlessMissed(toneOfHealth(health))}>
      <div>
        <h4>{name}</h4>
        <p class="bp-muted">{keyResultFacts(line, book).join(' · ')}</p>
      </div>
      <div class="bp-report-health">
        <p>{verdict}</p>
        {isAtRisk(line) && <p class="bp-muted">{RISK_TEXT}</p>}
        {assumption && <p class="bp-muted">{assumption}</p>}
      </div>
      <p class="bp-report-chance">
        {chance !== null && (
          <>
            <strong data-tone={unlessMissed(toneOfChance(chance))}>{chanceText(chance, book.locale)}</strong>{' '}
            <span class="bp-muted">chance</span>
          </>
        )}
      </p>
    </li>
  );
}

function KeyResults({ book, report: { keyResults }, forecastFailure }: PageProps): JSX.Element | null {
  if (keyResults.length === 0) return null;
  const rest = keyResults.length - KEY_RESULTS_SHOWN;
  const aim = keyResults.some(({ plannedFinish }) => plannedFinish) ? 'finishing as planned' : 'meeting the due date';
  return (
    <section>
      <h3>Key results</h3>
      <ul class="bp-report-goals">
        {keyResults.slice(0, KEY_RESULTS_SHOWN).map((line) => (
          <KeyResult key={line.key} line={line} book={book} />
        ))}
      </ul>
      {rest > 0 && <p class="bp-muted">{restText(rest, book.locale)}</p>}
      {keyResults.some(({ chance }) => chance !== null) && (
        <p class="bp-report-note">The chance of {aim} allows for tasks running shorter or longer.</p>
      )}
      {forecastFailure && <p class="bp-report-note">No chances are given. {forecastFailure}</p>}
    </section>
  );
}

function TaskTable({ list, book, opened, actions }: PageProps & { readonly list: WordedList }): JSX.Element {
  const { title, count } = list;
  const lines = opened.includes(title) ? list.lines : list.lines.slice(0, LINES_SHOWN);
  const rest = restText(count - lines.length, book.locale);
  return (
    <div class="bp-report-list">
      <h4>
        {title} <span class="bp-muted">{count.toLocaleString(book.locale)}</span>
      </h4>
      <ul aria-label={title}>
        {lines.map(({ id, name, owners, detail }) => (
          <li key={id}>
            {actions && tasksOf(book).find(id) ? (
              <button type="button" onClick={() => actions.showTask(id)}>
                {name}
              </button>
            ) : (
              <span>{name}</span>
            )}
            <span class="bp-muted">{owners}</span>
            <span>{detail}</span>
          </li>
        ))}
      </ul>
      {actions && lines.length < list.lines.length ? (
        <button type="button" class="bp-link" onClick={() => actions.open(title)}>
          {rest}
        </button>
      ) : (
        count > lines.length && <p class="bp-muted">{rest}</p>
      )}
    </div>
  );
}

function Tasks({ section, ...page }: PageProps & { readonly section: Section | undefined }): JSX.Element | null {
  if (!section) return null;
  return (
    <section>
      <h3>{section.title}</h3>
      {section.remark && <p class="bp-muted">{section.remark}</p>}
      {section.lists.map((list) => (
        <TaskTable key={list.title} list={list} {...page} />
      ))}
    </section>
  );
}

/** The report itself, for the screen or for paper. */
export function ReportPage(page: PageProps): JSX.Element {
  const { book, report, charts, filters, isWhatIf, actions } = page;
  const { changes, attention, next } = sectionsOf(report, book);
  const doubt = doubtText(report, book.locale);
  return (
    <article class="bp-report">
      <header>
        <h2>{report.plan}</h2>
        <p class="bp-muted">
          {dateline(report, book)} {isWhatIf && <strong>This is a what-if, not the plan.</strong>}
        </p>
        <div class="bp-report-verdict" data-tone={doubt ? 'warning' : VERDICT_TONES[report.verdict.kind]}>
          {report.verdict.text && <strong>{report.verdict.text}</strong>}
          {doubt && <span>{doubt}</span>}
          <span>{report.tasks > 0 ? doneText(report, book.locale) : 'The plan has no tasks yet.'}</span>
        </div>
      </header>
      <KeyResults {...page} />
      <SmallTimeline report={report} book={book} />
      <Tasks section={changes} {...page} />
      <Tasks section={attention} {...page} />
      <Tasks section={next} {...page} />
      <TrendCharts report={report} book={book} />
      <OwnCharts charts={charts} filters={filters} locale={book.locale} actions={actions} />
      {!changes && actions && !book.isReadOnly && report.tasks > 0 && (
        <p class="bp-report-note">
          After a check-in or a baseline, the report also tells what has finished, slipped or been added.
        </p>
      )}
    </article>
  );
}
