import { ChartColumn, Columns3 } from 'lucide-preact';
import { runInAction } from 'mobx';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Answer, AnswerLine } from '../../ai/questions/declaration';
import { TASKS, tasksOf } from '../../plan/keys';
import { SAVED_VIEWS, showView } from '../../plan/views';
import type { View } from '../../plan/views';
import { sameJson } from '../../tables/changes';
import { newKey } from '../../tables/document';
import { Button } from '../../ui/button';
import type { PartProps } from '../feature';
import { PreviewCard } from '../preview/preview-card';
import { WantedCharts } from '../report/wanted-charts';
import type { Workspace } from '../workspace';

const LINES = { first: 8, more: 50 };

function keepAsColumn(workspace: Workspace, edit: NonNullable<Answer['asColumn']>): void {
  const { book } = workspace;
  const [column] = workspace.edit([edit])?.columns ?? [];
  if (!column) return;
  const isValue = column.table === book.values;
  if (!isValue) workspace.showTable(column.table);
  const where = isValue ? 'named value' : `last column of ${column.table.name},`;
  workspace.messages.say({ text: `Kept as the ${where} ${column.name}.` });
}

/** In a view of its own, since the charts of a view all go by its filters. */
function keepAsChart(workspace: Workspace, name: string, { chart, where }: NonNullable<Answer['asChart']>): void {
  const { book } = workspace;
  const view: View = { table: TASKS, name, layout: 'report', charts: [chart], ...(where && { formula: where }) };
  const [key = newKey('v')] = [...SAVED_VIEWS.all(book)].find(([, saved]) => sameJson(saved, view)) ?? [];
  if (!workspace.edit([{ op: 'saveView', key, view }])) return;
  workspace.showTable(tasksOf(book));
  showView(book, view);
  runInAction(() => workspace.state(WantedCharts).isWanted.set(true));
  workspace.messages.say({ text: `Kept under Charts, in the saved view “${name}”.` });
}

function Lines({ workspace, lines }: PartProps & { readonly lines: readonly AnswerLine[] }): JSX.Element {
  const [count, setCount] = useState(LINES.first);
  const rest = lines.length - count;
  return (
    <>
      <ul class="bp-ask-lines" aria-label="What the answer rests on">
        {lines.slice(0, count).map(({ label, text, row }) => (
          <li>
            {row?.exists ? (
              <button type="button" class="bp-link" onClick={() => workspace.goTo({ row })}>
                {label}
              </button>
            ) : (
              <span>{label}</span>
            )}
            <span class="bp-muted">{text}</span>
          </li>
        ))}
      </ul>
      {rest > 0 && (
        <button type="button" class="bp-link" onClick={() => setCount(count + LINES.more)}>
          {rest.toLocaleString(workspace.book.locale)} more
        </button>
      )}
    </>
  );
}

interface DetailsProps extends PartProps {
  readonly request: string;
  readonly answer: Answer;
}

/** How an answer was worked out, its rows, and the ways to keep it. */
export function AnswerDetails({ workspace, request, answer }: DetailsProps): JSX.Element {
  const { working, lines = [], asColumn, asChart, proposal } = answer;
  const { book } = workspace;
  const [isReviewing, setReviewing] = useState(false);
  return (
    <>
      {working && <p class="bp-muted">{working}</p>}
      {lines.length > 0 && <Lines workspace={workspace} lines={lines} />}
      {!book.isReadOnly && (asColumn ?? asChart ?? proposal) && !isReviewing && (
        <div class="bp-row bp-ask-result">
          {asColumn && (
            <Button icon={Columns3} onClick={() => keepAsColumn(workspace, asColumn)}>
              Keep as a {asColumn.table === book.values.name ? 'named value' : 'column'}
            </Button>
          )}
          {asChart && (
            <Button icon={ChartColumn} onClick={() => keepAsChart(workspace, request, asChart)}>
              Keep as a chart
            </Button>
          )}
          {proposal && <Button onClick={() => setReviewing(true)}>Preview this change</Button>}
        </div>
      )}
      {proposal && isReviewing && (
        <PreviewCard workspace={workspace} preview={proposal.preview} onClose={() => setReviewing(false)} />
      )}
    </>
  );
}
