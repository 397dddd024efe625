import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { conditionProblem, formulaProblem, rowsMeeting } from '../../plan/filters/rows';
import { TASKS } from '../../plan/keys';
import { Dialog } from '../../ui/dialog';
import type { PartProps } from '../feature';
import { FormulaField } from '../formulas/formula-field';
import { countText } from './chips';

const EXAMPLE = 'Status = "Blocked" OR [Days to complete] > 9';
/** The formula is tried at each key press, so a large table gives only its first rows. */
const ROWS_TRIED = 5000;

export function FormulaDialog({ workspace, onClose }: PartProps & { readonly onClose: () => void }): JSX.Element {
  const { table, view } = workspace;
  const [formula, setFormula] = useState(view.formula ?? '');
  const site = useMemo(() => ({ scope: table.book, table }), [table]);
  const isEmpty = formula.trim() === '';
  const { problem, outcome } = useMemo(() => {
    const found = isEmpty ? undefined : conditionProblem(formula, table);
    if (found) return { problem: found };
    if (isEmpty) return { outcome: 'Rows show where the formula is true.' };
    const count = rowsMeeting(formula, table, table.rows.slice(0, ROWS_TRIED)).length;
    return {
      outcome: `True for ${table.size > ROWS_TRIED ? `${count} of the first ${ROWS_TRIED} rows` : countText(count, table)}.`,
    };
  }, [formula]);
  const apply = (): void => {
    if (problem) return;
    workspace.changeView({ formula: formula.trim() || undefined }, table);
    onClose();
  };
  return (
    <Dialog
      title="Filter by a formula"
      width={620}
      onClose={onClose}
      onSubmit={apply}
      submitLabel="Apply"
      submitButton={{ disabled: problem !== undefined }}
    >
      <FormulaField
        label="Formula filter"
        value={formula}
        site={site}
        placeholder={table.key === TASKS ? EXAMPLE : undefined}
        autofocus
        onChange={setFormula}
        onSubmit={apply}
      />
      <p class={problem ? 'bp-error' : 'bp-muted'} role="status">
        {/* The field itself tells why a formula does not compile. */}
        {outcome ?? (formulaProblem(formula, table) ? '' : problem)}
      </p>
    </Dialog>
  );
}
