import { makeObservable, observableRef, runInAction } from 'mobx';
import { tasksOf } from '../../plan/keys';
import type { Row } from '../../tables/row';
import type { Workspace } from '../workspace';

/** Narrows Tasks to those behind one cell of the workload, through the view's formula. */
export class WorkloadFilter {
  private last: { readonly cell: string; readonly formula: string; readonly before: string | undefined } | undefined =
    undefined;

  constructor(private readonly workspace: Workspace) {
    makeObservable<WorkloadFilter, 'last'>(this, { last: observableRef });
  }

  /** The cell whose tasks show, unless the planner has since changed or removed the filter. */
  get cell(): string | undefined {
    return this.last && this.formula === this.last.formula ? this.last.cell : undefined;
  }

  /** A second click on the same cell brings back the formula that was there before. */
  toggle(cell: string, title: string, tasks: readonly Row[]): void {
    const { workspace } = this;
    const before = this.cell === undefined ? this.formula : this.last!.before;
    const isOn = cell !== this.cell && tasks.length > 0;
    const formula = `// ${title.replace(/\s+/g, ' ')}\nList(${tasks.map(({ id }) => id).join(', ')}).Contains(RowId(thisRow))`;
    runInAction(() => (this.last = isOn ? { cell, formula, before } : undefined));
    workspace.changeView({ formula: isOn ? formula : before }, tasksOf(workspace.book));
    workspace.showTable(tasksOf(workspace.book));
  }

  private get formula(): string | undefined {
    return this.workspace.viewOf(tasksOf(this.workspace.book)).formula;
  }
}
