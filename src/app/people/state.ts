import { action, makeObservable, observable } from 'mobx';
import { tasksOf } from '../../plan/keys';
import type { Row } from '../../tables/row';
import type { Workspace } from '../workspace';

export const LEVEL_PANEL = 'level';
export const FORECAST_PANEL = 'forecast';
export const PERSON_PANEL = 'person';

/** What is open of the views of people, for one plan. */
export class PeopleViews {
  showsWorkload = false;
  /** The Row ID of the person whose hours and queue show. */
  personId: number | undefined = undefined;

  constructor(private readonly workspace: Workspace) {
    makeObservable(this, { showsWorkload: observable, personId: observable, showWorkload: action, showPerson: action });
  }

  showWorkload(isShown: boolean): void {
    this.showsWorkload = isShown;
  }

  showPerson(person: Row | undefined): void {
    this.personId = person?.id ?? this.personId;
    this.workspace.showPanel(PERSON_PANEL);
  }
}

/** For a result that names a task by its Row ID. The task may have gone since. */
export function goToTask(workspace: Workspace, id: number): void {
  const row = tasksOf(workspace.book).find(id);
  if (row) workspace.goTo({ row });
}
