import type { EChartsOption } from 'echarts';
import { TreemapChart } from 'echarts/charts';
import { use } from 'echarts/core';
import { inkOn } from './colour';
import type { Canvas, Chart, LegendItem } from './figure';
import type { Writer } from './format';
import { baseOption, tooltip, tooltipHtml } from './parts';

use([TreemapChart]);

export interface Leaf {
  id: string;
  label: string;
  industry: string;
  sector: string;
  color: string;
  value: number;
  selected: boolean;
}

export interface Treemap {
  leaves: Leaf[];
  measure: string;
  writer: Writer;
  legend: LegendItem[];
  height: number;
}

interface Node {
  label: object;
  title: string;
  value: number;
  name?: string;
  children?: Node[];
  itemStyle?: object;
}

/** Tiles with less area than this, in pixels, are too small for a name. */
const LABEL_AREA = 4200;

function grouped(leaves: Leaf[], by: 'industry' | 'sector', children: (own: Leaf[]) => Node[]): Node[] {
  return [...new Set(leaves.map((leaf) => leaf[by]))].map((title) => {
    const own = leaves.filter((leaf) => leaf[by] === title);
    return { title, label: {}, value: own.reduce((total, { value }) => total + value, 0), children: children(own) };
  });
}

function option({ leaves, measure, writer }: Treemap, { theme, width, height }: Canvas): EChartsOption {
  const pixelsPerUnit = (width * height) / leaves.reduce((total, { value }) => total + value, 0);
  const tiles = (own: Leaf[]): Node[] =>
    own.map(({ id, label, value, color, selected }) => ({
      name: id,
      title: label,
      value,
      label: { show: value * pixelsPerUnit > LABEL_AREA, color: inkOn(color), fontWeight: selected ? 700 : 400 },
      itemStyle: { color, borderColor: theme.ink, borderWidth: selected ? 2 : 0 },
    }));
  const caption = (data: unknown, separator: string): string => {
    const { title, value } = data as Node;
    return `${title}${separator}${writer.text(value)}`;
  };
  // In an upright map the industries lie above each other, and a heading or wide gap would eat a small one's strip.
  const isUpright = width <= height;
  const gaps = (wide: number): object => ({ gapWidth: isUpright ? 2 : wide, borderColor: theme.surface });
  return {
    ...baseOption(theme),
    tooltip: tooltip(theme, 'item', (_, data) => {
      const { title, value } = data as Node;
      return tooltipHtml(title ?? 'All firms', [{ label: measure, text: writer.fine(value) }]);
    }),
    series: [
      {
        type: 'treemap',
        left: 0,
        right: 0,
        top: 0,
        bottom: 0,
        // A treemap has a default of its own, which the chart's does not override.
        animation: false,
        roam: false,
        nodeClick: false,
        visibleMin: 0,
        breadcrumb: { show: false },
        label: {
          fontSize: 11,
          lineHeight: 14,
          padding: 4,
          position: 'insideTopLeft',
          ellipsis: '…',
          formatter: ({ data }) => caption(data, '\n'),
        },
        levels: [
          { itemStyle: gaps(8) },
          {
            itemStyle: gaps(4),
            upperLabel: {
              show: !isUpright,
              height: 20,
              color: theme.ink,
              fontWeight: 600,
              ellipsis: '…',
              formatter: ({ data }) => caption(data, ' '),
            },
          },
          { itemStyle: gaps(2) },
        ],
        data: grouped(leaves, 'industry', (own) => grouped(own, 'sector', tiles)),
      },
    ],
  };
}

/** Firms within sectors within industries, by area. */
export function treemap(chart: Treemap): Chart {
  const { leaves, measure, writer, height } = chart;
  return {
    spec: { kind: 'treemap', data: chart },
    height,
    option: (canvas) => option(chart, canvas),
    legend: () => chart.legend,
    table: () => ({
      columns: [{ label: 'Firm' }, { label: 'Industry' }, { label: 'Sector' }, { label: measure, writer }],
      rows: leaves.map(({ label, industry, sector, value }) => [label, industry, sector, value]),
    }),
  };
}
