import type { FilterDisplayComp, FilterDisplayParams, IAfterGuiAttachedParams } from 'ag-grid-community';
import { render } from 'preact';
import type { Filter } from '../../plan/filters/filter';
import type { Row } from '../../tables/row';
import { CUSTOM_FORMS } from './custom-forms';
import type { FilterParams } from './floating-filter';

type FormParams = FilterDisplayParams<Row, unknown, Filter> & FilterParams<keyof typeof CUSTOM_FORMS>;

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
