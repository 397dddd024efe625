import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import { tasksOf } from '../../plan/keys';
import { isColumnShown } from '../../plan/visibility';
import type { PartProps } from '../feature';
import { Tick } from './fields';

/** Shows and hides some columns of Tasks together. */
export const ColumnsTick = observer(function ColumnsTick(
  props: PartProps & { readonly label: string; readonly keys: readonly string[] },
): JSX.Element {
  const { workspace, label, keys } = props;
  const tasks = tasksOf(workspace.book);
  const columns = keys.flatMap((key) => tasks.column(key) ?? []);
  const show = (isOn: boolean): void => {
    workspace.showColumns(keys, isOn, tasks);
    if (isOn && columns.length > 0 && workspace.grid?.table === tasks)
      workspace.grid.api.ensureColumnVisible(columns.at(-1)!.key);
  };
  return (
    <Tick
      label={label}
      checked={columns.every((column) => isColumnShown(workspace.viewOf(tasks), column))}
      onChange={show}
    />
  );
});
