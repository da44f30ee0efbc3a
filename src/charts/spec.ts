import { barDrawing } from './bar-chart';
import { cellGrid } from './cell-grid';
import { correlationMap } from './correlation-map';
import { curveChart } from './curve-chart';
import type { ChartKinds, Drawing } from './figure';
import { groupedBars } from './grouped-bars';
import { intervalChart } from './intervals';
import { network } from './network';
import { scatterChart } from './scatter-chart';
import { spanningTree } from './spanning-tree';
import { timeChart } from './time-chart';
import { treemap } from './treemap';
import { waterfall } from './waterfall';

const BUILDERS = {
  bars: barDrawing,
  cells: cellGrid,
  correlations: correlationMap,
  curves: curveChart,
  groupedBars,
  intervals: intervalChart,
  network,
  scatter: scatterChart,
  time: timeChart,
  tree: spanningTree,
  treemap,
  waterfall,
} satisfies Record<ChartKinds, (data: never) => Drawing>;

/** All that a chart is drawn from, so that it can be drawn again in a worker or a file. */
export type ChartSpec = {
  [Kind in ChartKinds]: { kind: Kind; data: Parameters<(typeof BUILDERS)[Kind]>[0] };
}[ChartKinds];

export const specOf = ({ spec }: Drawing): ChartSpec => spec as ChartSpec;

export function drawingOf({ kind, data }: ChartSpec): Drawing {
  return BUILDERS[kind](data as never);
}

/** How many times its own height a chart of bars may take, where there is room. */
export const mostGrowth = ({ kind }: ChartSpec): number => (kind === 'bars' || kind === 'waterfall' ? 1.6 : 1);

/** Whether it fills any height; the others have a height of their own, by their rows. */
export const stretches = ({ data }: ChartSpec): boolean => 'height' in data;
