import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { Board } from './board';
import { BoardBar } from './board-bar';
import './board.css';
import { Canvas } from './canvas';
import { takeDrops } from './dragging';
import type { BoardHost } from './host';
import { pressKey } from './keys';
import { reveal, revealCarry } from './reveal';

export const BoardView = observer(function BoardView({ host }: { readonly host: BoardHost }): JSX.Element {
  const board = useMemo(() => new Board(host), [host]);
  const scroller = useRef<HTMLDivElement>(null);
  /** Stays true when what had the focus is taken out of the page, as a card is when it moves. */
  const hasFocus = useRef(false);
  const { cursor, adding, arrangement, columns } = board;
  useLayoutEffect(() => {
    const element = scroller.current!;
    const resizes = new ResizeObserver(() => board.see(element));
    resizes.observe(element);
    const stop = takeDrops(element, board);
    return () => {
      resizes.disconnect();
      stop();
    };
  }, [board]);
  useLayoutEffect(() => {
    const element = scroller.current!;
    // The cards are drawn again after this, so the one with the cursor may not be there yet.
    queueMicrotask(() => {
      if (adding) return reveal(element, board, adding, 'add');
      const stop = element.querySelector<HTMLElement>('[tabindex="0"]');
      const isLost = document.activeElement === document.body || document.activeElement?.matches('[tabindex="-1"]');
      if (hasFocus.current && isLost) stop?.focus({ preventScroll: true });
    });
  }, [board, cursor, adding, arrangement, columns]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const isOnStop = (event.target as Element).matches('[role=button], .bp-board-foot > button');
    if (!isOnStop || !pressKey(board, event)) return;
    event.preventDefault();
    if (board.carry) revealCarry(scroller.current!, board, board.carry);
    else reveal(scroller.current!, board, board.cursor!, board.cursor!.item);
  };
  const onFocusOut = ({ target, relatedTarget }: FocusEvent): void => {
    if (scroller.current?.contains(relatedTarget as Node | null)) return;
    setTimeout(() => {
      if (!(target as Element).isConnected || scroller.current?.contains(document.activeElement)) return;
      hasFocus.current = false;
      board.setCarry(undefined);
    });
  };
  return (
    <section class="bp-board" aria-label="Board" data-editable={board.isEditable ? '' : undefined}>
      <BoardBar board={board} />
      <div
        ref={scroller}
        class="bp-board-scroller"
        onScroll={(event) => board.see(event.currentTarget)}
        onKeyDown={onKeyDown}
        onPointerDown={() => board.setCarry(undefined)}
        onFocusIn={() => (hasFocus.current = true)}
        onFocusOut={onFocusOut}
      >
        {cursor && <Canvas board={board} />}
      </div>
    </section>
  );
});
