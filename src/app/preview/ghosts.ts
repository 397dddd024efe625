import { action, runInAction } from 'mobx';
import type { Difference } from '../../plan/preview';
import type { Ghost, Workspace } from '../workspace';

/** Has the timeline draw one side of a difference. Returns the function that takes the ghost bars away. */
export function showGhosts(workspace: Workspace, { moved }: Difference, side: 'before' | 'after'): () => void {
  const ghosts = new Map<number, Ghost>();
  for (const task of moved) {
    const { start, end } = task[side];
    if (start && end) ghosts.set(task.id, { start, end });
  }
  runInAction(() => (workspace.ghosts = ghosts));
  return action(() => {
    if (workspace.ghosts === ghosts) workspace.ghosts = undefined;
  });
}
