import { Copy, Plus, Printer } from 'lucide-preact';
import { untracked } from 'mobx';
import { runInAction } from 'mobx';
import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { matchingRows } from '../../plan/filters/rows';
import { comparisonFor, comparisonsOf } from '../../plan/report/comparisons';
import { chartData } from '../../plan/report/own-charts';
import { reportOf } from '../../plan/report/report';
import { TASK_STATES } from '../../plan/report/task-states';
import { reportText } from '../../plan/report/text';
import { Button } from '../../ui/button';
import type { PartProps } from '../feature';
import { chipsOf } from '../filters/chips';
import { editChart, removeChart } from './chart-dialog';
import { copyText } from './copy-text';
import { usePrinting } from './printing';
import './report.css';
import { ReportPage } from './report-page';
import type { PageActions } from './report-page';
import { useForecast } from './use-forecast';
import { WantedCharts } from './wanted-charts';

/** How long a list grows when the planner asks for the rest. */
const MOST_LINES = 200;

const SincePicker = observer(function SincePicker({ workspace }: PartProps): JSX.Element | null {
  const { book, view } = workspace;
  const comparisons = comparisonsOf(book);
  if (comparisons.length < 2) return null;
  // The usual one is not kept, so that it moves on with each check-in.
  const choose = (key: string): void =>
    workspace.changeView({ since: key === comparisonFor(book)?.key ? undefined : key });
  return (
    <label class="bp-row bp-report-since">
      <span class="bp-muted">Changes since</span>
      <select
        class="bp-input"
        value={comparisonFor(book, view.since)?.key}
        onChange={({ currentTarget }) => choose(currentTarget.value)}
      >
        {comparisons.map(({ key, label }) => (
          <option key={key} value={key}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
});

export const ReportLayout = observer(function ReportLayout({ workspace }: PartProps): JSX.Element {
  const { book, table, view, messages, page } = workspace;
  const { revision } = book;
  const { outlooks, failure } = useForecast(book);
  const { isWanted } = workspace.state(WantedCharts);
  useEffect(() => {
    if (!isWanted.get()) return;
    page.element?.querySelector('.bp-report-own')?.scrollIntoView({ block: 'nearest' });
    // The forecast adds lines above the charts.
    if (outlooks ?? failure) runInAction(() => isWanted.set(false));
  }, [isWanted.get(), outlooks, failure]);
  const report = useMemo(
    () => reportOf(book, { since: view.since, forecast: outlooks, most: MOST_LINES }),
    [book, revision, TASK_STATES.all(book), view.since, outlooks],
  );
  const charts = useMemo(
    () =>
      untracked(() => {
        const rows = view.charts?.length ? matchingRows(view, table) : [];
        return (view.charts ?? []).map((spec) => ({ kind: spec.kind, ...chartData(spec, table, rows) }));
      }),
    [table, revision, view],
  );
  const [opened, setOpened] = useState<readonly string[]>([]);
  const contents = {
    book,
    report,
    charts,
    opened,
    filters: chipsOf(view, table).flatMap(({ text, problem }) => (problem ? [] : text)),
    isWhatIf: workspace.scenario !== undefined,
  };
  const print = usePrinting(() => <ReportPage {...contents} />, page.store !== undefined);
  const actions: PageActions = {
    open: (list) => setOpened([...opened, list]),
    showTask: (id) => {
      workspace.focusMoved(table.find(id), table.display);
      workspace.showPanel('details');
    },
    editChart: (place) => editChart(workspace, place),
    removeChart: (place) => removeChart(workspace, place),
  };
  const copy = (): void => {
    const plan = contents.isWhatIf ? `${report.plan} (a what-if, not the plan)` : report.plan;
    void copyText(reportText({ ...report, plan }, book, 'email'), messages);
  };
  return (
    <section class="bp-report-layout" aria-label="Report" aria-busy={!outlooks && !failure}>
      <div class="bp-report-bar">
        <SincePicker workspace={workspace} />
        <div class="bp-row">
          <Button kind="quiet" icon={Plus} onClick={() => editChart(workspace)}>
            Add a chart
          </Button>
          <Button kind="quiet" icon={Copy} onClick={copy}>
            Copy as text
          </Button>
          <Button kind="quiet" icon={Printer} title="Print, or save as PDF" onClick={print}>
            Print
          </Button>
        </div>
      </div>
      <div class="bp-report-scroller" tabIndex={0} role="group" aria-label="The report’s page">
        <ReportPage {...contents} actions={actions} forecastFailure={failure} />
      </div>
    </section>
  );
});
