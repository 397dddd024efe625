import type { ComponentChildren, JSX } from 'preact';
import type { Row } from '../../tables/row';
import type { Lane, Scene } from '../scene/scene';
import { Arrows } from './arrows';
import { BarShape } from './bar-shape';
import './chart.css';
import { Each } from './each';
import { FlagPoles, Flags } from './flags';
import type { Frame } from './frame';
import { Backdrop, Header } from './time-scale';

interface ChartProps {
  readonly frame: Frame;
  readonly scene: Scene;
  readonly selected?: Row;
  /** The line whose bar can be taken by its ends. */
  readonly gripLine?: number;
  /** Drawn under the bars, and over them. */
  readonly under?: ComponentChildren;
  readonly over?: ComponentChildren;
}

/** The drawing, as the inside of an SVG element. The screen, the pictures and the printed pages all share it. */
export function Chart({ frame, scene, selected, gripLine, under, over }: ChartProps): JSX.Element {
  const { lanes, arrows, flags } = scene;
  const tiedAtEnd = new Set(arrows.filter(({ type }) => type === 'FF' || type === 'SF').map(({ to }) => to.line));
  const drawBar = ({ bar, line, task }: Lane): JSX.Element | undefined =>
    bar && (
      <BarShape
        key={line}
        frame={frame}
        lane={{ bar, line, task }}
        isTiedAtEnd={tiedAtEnd.has(line)}
        hasGrips={line === gripLine}
      />
    );
  return (
    <g class="bp-chart">
      <Backdrop frame={frame} />
      <path
        class="bp-chart-tick"
        d={lanes.map(({ line }) => `M0 ${frame.y(line) + frame.rowHeight - 0.5}H${frame.width}`).join('')}
      />
      {under}
      <FlagPoles frame={frame} flags={flags} />
      {frame.shows('links') && <Arrows frame={frame} arrows={arrows} selected={selected} />}
      <Each items={lanes} draw={drawBar} />
      {over}
      <Header frame={frame} />
      <Flags frame={frame} flags={flags} />
    </g>
  );
}
