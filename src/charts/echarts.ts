import { BarChart, CustomChart, LineChart } from 'echarts/charts';
import { GridComponent, MarkAreaComponent, MarkLineComponent, TooltipComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { LabelLayout } from 'echarts/features';
import { SVGRenderer } from 'echarts/renderers';
import type { Canvas, Drawing } from './figure';
import './text-cache';

// What the first view draws. The other kinds are added by their own files, so that they load with their views.
use([
  BarChart,
  CustomChart,
  LineChart,
  GridComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TooltipComponent,
  LabelLayout,
  SVGRenderer,
]);

export type Plot = ReturnType<typeof init>;

/** With a size for now, since measuring the element would lay the page out once for each chart. */
export function createPlot(element: HTMLElement): Plot {
  return init(element, null, { renderer: 'svg', width: 1, height: 1 });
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
