import type { JSX } from 'preact';
import { outlineOf } from '../../plan/scheduling/outline';
import type { Workbook } from '../../tables/workbook';
import { Chart } from '../drawing/chart';
import { Each } from '../drawing/each';
import { Frame } from '../drawing/frame';
import { legendOf } from '../drawing/legend';
import { fitted, oneLine, textWidth } from '../drawing/text';
import type { Lane, Scene } from '../scene/scene';
import type { TimelineSettings } from '../settings';
import { clamp } from '../time/axis';
import type { Axis } from '../time/axis';

export const SHEET = { margin: 16, title: 44, header: 76, row: 30, foot: 34 } as const;
const [LEAST_NAMES, MOST_NAMES] = [150, 300];
const [ID_WIDTH, INDENT, DEEPEST] = [48, 12, 6];

/** One picture or printed page: a title, the names of some lines, and their bars over a stretch of time. */
export interface SheetProps {
  readonly book: Workbook;
  readonly settings: TimelineSettings;
  readonly scene: Scene;
  readonly axis: Axis;
  readonly namesWidth: number;
  readonly title: string;
  /** At the right of the title. */
  readonly remark: string;
}

export function sheetSize(namesWidth: number, chartWidth: number, lines: number): { width: number; height: number } {
  const { margin, title, header, row, foot } = SHEET;
  return { width: 2 * margin + namesWidth + chartWidth, height: title + header + lines * row + foot };
}

function indentOf({ task }: Lane): number {
  return task ? Math.min(outlineOf(task.table.book).summariesAbove(task).length, DEEPEST) * INDENT : 0;
}

const nameOf = ({ task, bar }: Lane): string => task?.label ?? bar?.label ?? '';

/** As wide as its name needs, within bounds. */
export function namesWidthOf(lane: Lane): number {
  return clamp(ID_WIDTH + indentOf(lane) + textWidth(oneLine(nameOf(lane)), 12, 600) + 12, LEAST_NAMES, MOST_NAMES);
}

function Names({
  frame,
  lanes,
  width,
}: {
  readonly frame: Frame;
  readonly lanes: readonly Lane[];
  readonly width: number;
}): JSX.Element {
  const name = (lane: Lane): JSX.Element => {
    const isHeading = lane.bar?.kind === 'summary' || lane.bar?.kind === 'group';
    const [x, y] = [lane.task ? ID_WIDTH + indentOf(lane) : 10, frame.y(lane.line) + frame.rowHeight / 2 + 4];
    return (
      <>
        <text class="bp-chart-tick-label" x={ID_WIDTH - 10} y={y} text-anchor="end">
          {lane.task?.id}
        </text>
        <text class={isHeading ? 'bp-chart-period' : 'bp-chart-name'} x={x} y={y}>
          {fitted(nameOf(lane), width - x - 6, 12, isHeading ? 600 : 400)}
        </text>
      </>
    );
  };
  const rules = lanes.map(({ line }) => `M0 ${frame.y(line) - 0.5}H${width}`).join('');
  return (
    <g>
      <rect class="bp-chart-header" width={width} height={frame.headerHeight} />
      <text class="bp-chart-period" x={ID_WIDTH} y={frame.headerHeight / 2 + 4}>
        Task
      </text>
      <path class="bp-chart-rule" d={`${rules}M${width - 0.5} 0V${frame.height}`} />
      <Each items={lanes} draw={name} />
    </g>
  );
}

function Legend({ scene, settings }: SheetProps): JSX.Element {
  let right = 0;
  return (
    <g>
      {legendOf(scene.lanes, settings).map(({ meaning, tone, isPale }) => {
        const [x, text] = [right, fitted(meaning, 120, 11)];
        right += 36 + textWidth(text, 11);
        return (
          <g data-tone={tone} data-pale={isPale ? '' : undefined}>
            <rect class="bp-chart-bar-body" x={x} y={-8} width={16} height={9} rx={3} />
            <text class="bp-chart-tick-label" x={x + 21}>
              {text}
            </text>
          </g>
        );
      })}
    </g>
  );
}

export function Sheet(props: SheetProps): JSX.Element {
  const { book, settings, scene, axis, namesWidth, title, remark } = props;
  const { margin, header: headerHeight, row: rowHeight } = SHEET;
  const { lanes } = scene;
  const { width, height } = sheetSize(namesWidth, axis.width, lanes.length);
  const lines = { rowHeight, headerHeight, scrollTop: (lanes[0]?.line ?? 0) * rowHeight };
  const frame = new Frame(book, axis, lines, headerHeight + lanes.length * rowHeight, settings.hidden);
  return (
    <svg width={width} height={height} viewBox={`0 0 ${width} ${height}`} role="img">
      <title>{oneLine(title)}</title>
      <g class="bp-chart">
        <rect class="bp-chart-paper" width={width} height={height} />
        <text class="bp-chart-title" x={margin} y={30}>
          {fitted(title, width - 3 * margin - textWidth(remark, 11), 16, 600)}
        </text>
        <text class="bp-chart-tick-label" x={width - margin} y={30} text-anchor="end">
          {remark}
        </text>
        <g transform={`translate(${margin} ${SHEET.title})`}>
          <svg x={namesWidth} width={axis.width} height={frame.height}>
            <Chart frame={frame} scene={scene} />
          </svg>
          <Names frame={frame} lanes={lanes} width={namesWidth} />
          <rect class="bp-chart-rule" x={0.5} y={0.5} width={namesWidth + axis.width - 1} height={frame.height - 1} />
        </g>
        <g transform={`translate(${margin} ${height - 12})`}>
          <Legend {...props} />
        </g>
      </g>
    </svg>
  );
}
