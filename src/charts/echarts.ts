import { BarChart, CustomChart, LineChart, ScatterChart, TreemapChart } from 'echarts/charts';
import { GridComponent, MarkAreaComponent, MarkLineComponent, TooltipComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { LabelLayout } from 'echarts/features';
import { SVGRenderer } from 'echarts/renderers';
import type { Canvas, Drawing } from './figure';

use([
  BarChart,
  CustomChart,
  LineChart,
  ScatterChart,
  TreemapChart,
  GridComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TooltipComponent,
  LabelLayout,
  SVGRenderer,
]);

export type Plot = ReturnType<typeof init>;

export function createPlot(element: HTMLElement): Plot {
  return init(element, null, { renderer: 'svg' });
}

/** Needs no page. */
export function withPlot<Result>(chart: Drawing, canvas: Canvas, take: (plot: Plot) => Result): Result {
  const plot = init(null, null, { renderer: 'svg', ssr: true, width: canvas.width, height: canvas.height });
  try {
    plot.setOption(chart.option(canvas));
    return take(plot);
  } finally {
    plot.dispose();
  }
}

export const chartSvg = (chart: Drawing, canvas: Canvas): string =>
  withPlot(chart, canvas, (plot) => plot.renderToSVGString());
