import type {
  FilterDisplayComp,
  FilterDisplayParams,
  FloatingFilterDisplayComp,
  FloatingFilterDisplayParams,
  IAfterGuiAttachedParams,
} from 'ag-grid-community';
import { render } from 'preact';
import { summariseFilter } from '../../plan/filters/describe';
import type { Filter } from '../../plan/filters/filter';
import { readFilter } from '../../plan/filters/grid-model';
import type { Column } from '../../tables/column';
import type { Row } from '../../tables/row';
import { CUSTOM_FORMS } from './custom-forms';

export interface CustomParams {
  readonly kind: keyof typeof CUSTOM_FORMS;
  /** A function, because AG Grid copies the objects in a filter's parameters. */
  readonly planColumn: () => Column;
}

type FormParams = FilterDisplayParams<Row, unknown, Filter> & CustomParams;
type SummaryParams = FloatingFilterDisplayParams<Row, unknown, Filter, CustomParams>;

/** One of our own filters, in a column's filter menu. */
export class CustomFilter implements FilterDisplayComp<Row, unknown, Filter> {
  private readonly element = document.createElement('div');

  init(params: FormParams): void {
    this.element.className = 'bp-custom-filter';
    this.refresh(params);
  }

  refresh({ kind, planColumn, model, onModelChange }: FormParams): boolean {
    const Form = CUSTOM_FORMS[kind];
    render(
      <Form column={planColumn()} filter={model ?? undefined} onChange={(filter) => onModelChange(filter ?? null)} />,
      this.element,
    );
    return true;
  }

  getGui(): HTMLElement {
    return this.element;
  }

  afterGuiAttached(params?: IAfterGuiAttachedParams): void {
    if (!params?.suppressFocus) this.element.querySelector<HTMLElement>('input, button')?.focus();
  }

  destroy(): void {
    render(null, this.element);
  }
}

/** Says under the header what one of our own filters keeps. A press opens the filter. */
export class FloatingSummary implements FloatingFilterDisplayComp<Row, unknown, Filter, CustomParams> {
  private readonly element = document.createElement('button');

  init(params: SummaryParams): void {
    this.element.type = 'button';
    this.element.className = 'bp-filter-summary bp-clip';
    this.refresh(params);
  }

  refresh({ model, filterParams, showParentFilter }: SummaryParams): void {
    const filter = readFilter(model);
    this.element.textContent = this.element.title = filter ? summariseFilter(filter, filterParams.planColumn()) : '';
    this.element.onclick = showParentFilter;
  }

  getGui(): HTMLElement {
    return this.element;
  }
}
