import { observable } from 'mobx';

/** Whether the report is to scroll to the planner's charts when it is next drawn. Kept with `workspace.state`. */
export class WantedCharts {
  readonly isWanted = observable.box(false);
}
