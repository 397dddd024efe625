import { observable } from 'mobx';

/** Whether the floating filters show under the headers. It is the planner's preference, not a part of a view. */
export const showsFilterRow = observable.box(true);
