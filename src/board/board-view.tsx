import { ChevronDown, ChevronRight, Plus } from 'lucide-preact';
import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { formatNumber } from '../tables/number-text';
import { Button } from '../ui/button';
import { cardsAt } from './arrangement';
import { Board } from './board';
import type { Address, Spot } from './board';
import { BoardBar } from './board-bar';
import './board.css';
import type { Bucket } from './buckets';
import { takeDrops } from './dragging';
import { CARD_STEP, HEAD_HEIGHT, LANE_HEAD_HEIGHT, MARGIN, PADDING } from './geometry';
import type { BoardHost } from './host';
import { pressKey } from './keys';
import { Pile, Stop } from './pile';

interface BoardProps {
  readonly board: Board;
}

/** The numbers from one to another, and one more that must be drawn although it may be out of sight. */
function inSight(first: number, last: number, also = -1): number[] {
  const numbers = new Set(Array.from({ length: last - first + 1 }, (_, index) => first + index));
  return [...(also < 0 ? numbers : numbers.add(also))].sort((a, b) => a - b);
}

function Name({ board, bucket: { label, tone, count } }: BoardProps & { readonly bucket: Bucket }): JSX.Element {
  return (
    <>
      <span class="bp-chip" data-tone={tone}>
        <span class="bp-clip">{label}</span>
      </span>
      <span class="bp-board-count">{formatNumber(count, board.host.table.book.locale)}</span>
    </>
  );
}

const Canvas = observer(function Canvas({ board }: BoardProps): JSX.Element {
  const { geometry, sight, cursor, adding, columns, arrangement, carry } = board;
  const { lanes, hasLanes } = arrangement;
  const kept = board.indexOf(adding ?? cursor!);
  const across = inSight(geometry.columnAt(sight.left), geometry.columnAt(sight.left + sight.width), kept.column);
  const down = inSight(geometry.laneAt(sight.top), geometry.laneAt(sight.top + sight.height), kept.lane);
  const head = (index: number): JSX.Element => {
    const column = columns[index]!;
    const spot: Spot = { column: column.id, lane: lanes[0]!.id, item: 'head' };
    const add = (): void =>
      board.setAdding({ column: column.id, lane: lanes[geometry.laneAt(sight.top + HEAD_HEIGHT)]!.id });
    return (
      <div key={column.id} class="bp-board-head" style={{ left: `${geometry.left(index)}px` }}>
        <Stop board={board} spot={spot} class="bp-row bp-grow">
          <Name board={board} bucket={column} />
        </Stop>
        {board.isEditable && (
          <Button
            kind="quiet"
            icon={Plus}
            label={`Add a ${board.noun} to ${column.label}`}
            tabIndex={-1}
            onClick={add}
          />
        )}
      </div>
    );
  };
  const swimlane = (index: number): JSX.Element => {
    const lane = lanes[index]!;
    const isOpen = board.isOpen(lane);
    const isTarget = !isOpen && typeof carry?.from.item === 'object' && carry.lane === index;
    return (
      <div key={lane.id}>
        {hasLanes && (
          <div
            class="bp-board-lane"
            style={{ top: `${geometry.tops[index]}px`, height: `${LANE_HEAD_HEIGHT}px` }}
            data-target={isTarget ? '' : undefined}
          >
            <Button
              kind="quiet"
              icon={isOpen ? ChevronDown : ChevronRight}
              aria-expanded={isOpen}
              onClick={() => board.toggleLane(lane.id)}
            >
              <Name board={board} bucket={lane} />
            </Button>
          </div>
        )}
        {isOpen &&
          across.map((column) => <Pile key={columns[column]!.id} board={board} column={column} lane={index} />)}
      </div>
    );
  };
  const size = {
    width: `${geometry.width}px`,
    height: `${geometry.height}px`,
    '--column': `${geometry.columnWidth}px`,
  };
  return (
    <div class="bp-board-canvas" style={size} data-lanes={hasLanes ? '' : undefined}>
      <div class="bp-board-heads" style={{ height: `${HEAD_HEIGHT}px` }}>
        {across.map(head)}
      </div>
      {down.map(swimlane)}
    </div>
  );
});

/** Scrolls as little as brings a spot into sight. */
function reveal(scroller: HTMLElement, board: Board, address: Address, item?: Spot['item']): void {
  const [place, { column, lane }, { geometry }] = [board.placeAt(address), board.indexOf(address), board];
  if (!place) return;
  const nearest = (now: number, least: number, most: number): number => Math.min(most, Math.max(now, least));
  const left = geometry.left(column);
  scroller.scrollLeft = nearest(
    scroller.scrollLeft,
    left + geometry.columnWidth + MARGIN - scroller.clientWidth,
    left - MARGIN,
  );
  if (item === 'head') return;
  const index = typeof item === 'object' ? cardsAt(place).indexOf(item) : item ? cardsAt(place).length : 0;
  const top = geometry.pileTop(lane) + index * CARD_STEP;
  scroller.scrollTop = nearest(
    scroller.scrollTop,
    top + CARD_STEP + PADDING - scroller.clientHeight,
    top - HEAD_HEIGHT,
  );
}

/** The keys carry things out of sight, which the pointer cannot. */
function revealCarry(scroller: HTMLElement, board: Board, { from, ...index }: NonNullable<Board['carry']>): void {
  const place = board.placeNumbered(index);
  if (!place) return;
  const item = place.lane.id === from.lane ? 'head' : undefined;
  reveal(scroller, board, { column: place.column.id, lane: place.lane.id }, item);
}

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
