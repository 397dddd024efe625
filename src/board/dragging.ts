import {
  draggable,
  dropTargetForElements,
  monitorForElements,
} from '@atlaskit/pragmatic-drag-and-drop/adapter/element-adapter';
import type { ElementEventBasePayload } from '@atlaskit/pragmatic-drag-and-drop/adapter/element-adapter';
import { combine } from '@atlaskit/pragmatic-drag-and-drop/utils/combine';
import type { Board, Spot } from './board';

/** Lets a card or the head of a column be dragged. Returns what undoes that. */
export function makeDraggable(element: HTMLElement, board: Board, spot: Spot): () => void {
  return draggable({
    element,
    canDrag: () => spot.item === 'head' || board.isEditable,
    getInitialData: () => ({ board }),
    onDragStart: () => board.pickUp(spot),
  });
}

/** The whole board takes drops, and works out where from the pointer, since most of its piles are not drawn. */
export function takeDrops(scroller: HTMLElement, board: Board): () => void {
  const isOurs = ({ source }: Pick<ElementEventBasePayload, 'source'>): boolean => source.data.board === board;
  const follow = ({ location }: ElementEventBasePayload): void => {
    const { carry, geometry } = board;
    const { clientX, clientY } = location.current.input;
    const { left, top } = scroller.getBoundingClientRect();
    const column = geometry.columnAt(clientX - left + scroller.scrollLeft);
    const lane = geometry.laneAt(clientY - top + scroller.scrollTop);
    if (carry && (carry.column !== column || carry.lane !== lane)) board.setCarry({ ...carry, column, lane });
  };
  return combine(
    dropTargetForElements({
      element: scroller,
      canDrop: isOurs,
      onDrag: follow,
      onDrop(event) {
        follow(event);
        board.drop();
      },
    }),
    // This also hears of Esc, and of a drop elsewhere.
    monitorForElements({ canMonitor: isOurs, onDrop: () => board.setCarry(undefined) }),
  );
}
