import type { JSX } from 'preact';
import { showInstant } from '../../time/date-text';
import { Button } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import { browserLocale } from '../../ui/locale';
import { counted } from '../files/counted';
import type { Page } from '../page';
import type { PlanStore, Version } from './plan-store';
import { usePlans } from './use-plans';

interface VersionsDialogProps {
  readonly page: Page;
  readonly store: PlanStore;
  readonly id: string;
  readonly onClose: () => void;
}

export function VersionsDialog({ page, store, id, onClose }: VersionsDialogProps): JSX.Element {
  const { plans, problem, act } = usePlans(page, store);
  const when = ({ savedAt }: Version): string => showInstant(savedAt, browserLocale()) ?? '';
  const restore = async (version: Version): Promise<void> => {
    const document = await store.loadVersion(id, version.step);
    if (!document) throw new Error('That version is damaged. Try the one before it.');
    onClose();
    await page.addCopy(document, when(version));
  };
  return (
    <Dialog title="Earlier versions" onClose={onClose}>
      <p class="bp-muted">
        A version is kept every ten minutes of work. It is restored as a copy, so the present plan stays as it is.
      </p>
      {problem && (
        <p class="bp-error" role="alert">
          {problem}
        </p>
      )}
      <ul class="bp-list bp-stack">
        {plans
          ?.find((plan) => plan.id === id)
          ?.versions.map((version) => (
            <li key={version.step}>
              <span class="bp-grow">
                {when(version)} <span class="bp-muted">· {counted(version.tasks, 'task')}</span>
              </span>
              <Button onClick={() => act(() => restore(version))}>Restore</Button>
            </li>
          ))}
      </ul>
    </Dialog>
  );
}
