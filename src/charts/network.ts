import type { CustomSeriesOption, EChartsOption } from 'echarts';
import type { Canvas, Chart, FigureTable, LegendItem } from './figure';
import { signed, type Writer } from './format';
import { baseOption, type TooltipRow, textWidth, tooltip, tooltipHtml } from './parts';
import { FONT } from './theme';

export interface NetworkNode {
  /** What a click on it chooses. */
  id: string;
  label: string;
  /** What it gives less what it takes, which fills its circle if positive. NaN if it is left out. */
  net: number;
  color: string;
  /** From 0 to 1. */
  size: number;
  selected?: boolean;
  details: TooltipRow[];
}

export interface NetworkEdge {
  /** Positions among the nodes. */
  from: number;
  to: number;
  weight: number;
}

export interface Network {
  /** Down the left side and then down the right. A node's place depends on nothing but this order. */
  nodes: NetworkNode[];
  /** Strongest first. */
  edges: NetworkEdge[];
  /** How many of them are drawn. The table has all. */
  drawn: number;
  measure: string;
  writer: Writer;
  legend?: LegendItem[];
}

type Point = [x: number, y: number];

interface Place {
  at: Point;
  radius: number;
  /** −1 on the left, 1 on the right. */
  side: number;
  /** For the label. */
  room: number;
}

const ROW_HEIGHT = 36;
const LEAST_HEIGHT = 260;
const MOST_LABELLED_EDGES = 6;
const WIDEST_EDGE = 7;

const mix = (a: Point, b: Point, share: number): Point => [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
const apart = (a: Point, b: Point): number => Math.hypot(b[0] - a[0], b[1] - a[1]);
const towards = (a: Point, b: Point, pixels: number): Point => mix(a, b, pixels / apart(a, b));

const netWords = (net: number, writer: Writer): string =>
  Number.isNaN(net) ? 'Left out' : `Net ${signed(net, writer.text(net))}`;

/** Two arcs with even rows, so that no label can meet another. */
function placesOf({ nodes, writer }: Network, { width, height }: Canvas): Place[] {
  const left = Math.ceil(nodes.length / 2);
  const largest = nodes.length > 10 || width < 500 ? 12 : 20;
  const labels = Math.min(
    0.27 * width,
    Math.max(...nodes.flatMap(({ label, net }) => [label, netWords(net, writer)].map((text) => textWidth(text)))),
  );
  const reach = Math.min(width / 2 - labels - largest - 8, Math.max(240, 0.8 * height));
  return nodes.map(({ size }, i) => {
    const [side, row, rows] = i < left ? [-1, i, left] : [1, i - left, nodes.length - left];
    const up = (2 * row + 1) / rows - 1;
    const out = reach * Math.sqrt(1 - 0.8 * up * up);
    const radius = 4 + (largest - 4) * Math.sqrt(size);
    return { at: [width / 2 + side * out, ((1 + up) * height) / 2], radius, side, room: width / 2 - out - radius - 8 };
  });
}

/** Bent inwards between neighbours, and to its left, so that the two directions of a pair do not coincide. */
function bendOf(from: Place, to: Place, centre: Point): Point {
  const [x, y] = mix(mix(from.at, to.at, 0.5), centre, from.side === to.side ? 0.45 : 0.1);
  return [x + 0.14 * (to.at[1] - from.at[1]), y - 0.14 * (to.at[0] - from.at[0])];
}

function edgeSeries(
  { nodes, writer }: Network,
  edges: NetworkEdge[],
  places: Place[],
  canvas: Canvas,
): CustomSeriesOption {
  const { theme, width, height } = canvas;
  // Many arrows in little room would run together at full width.
  const widest = WIDEST_EDGE * Math.min(1, Math.max(0.45, width / (45 * edges.length)));
  const strongest = Math.max(...edges.map(({ weight }) => weight));
  return {
    type: 'custom',
    coordinateSystem: 'none',
    data: edges.map((_, i) => ({ value: i, edge: true })),
    renderItem: ({ dataIndex }) => {
      const { from, to, weight } = edges[dataIndex];
      const lineWidth = Math.max(0.75, (widest * weight) / strongest);
      const bend = bendOf(places[from], places[to], [width / 2, height / 2]);
      const start = towards(places[from].at, bend, places[from].radius + 1);
      const tip = towards(places[to].at, bend, places[to].radius + 3);
      const end = towards(tip, bend, 8 + 1.2 * lineWidth);
      const wing = (side: number): Point => [end[0] + side * (tip[1] - end[1]), end[1] - side * (tip[0] - end[0])];
      const [x, y] = mix(mix(start, end, 0.5), bend, 0.5);
      const [{ color }, opacity] = [nodes[from], 0.4 + (0.45 * weight) / strongest];
      const label = {
        type: 'text',
        x,
        y,
        z2: 1,
        style: {
          text: writer.text(weight),
          font: `600 12px ${FONT}`,
          fill: theme.ink,
          backgroundColor: theme.surface,
          borderRadius: 3,
          align: 'center',
          verticalAlign: 'middle',
        },
      } as const;
      return {
        type: 'group',
        children: [
          {
            type: 'bezierCurve',
            shape: { x1: start[0], y1: start[1], cpx1: bend[0], cpy1: bend[1], x2: end[0], y2: end[1] },
            style: { stroke: color, fill: 'none', lineWidth, opacity },
          },
          {
            type: 'polygon',
            shape: { points: [tip, wing(0.45), wing(-0.45)] },
            style: { fill: color, opacity: opacity + 0.15 },
          },
          ...(edges.length <= MOST_LABELLED_EDGES ? [{ ...label, style: { ...label.style, padding: [2, 4] } }] : []),
        ],
      };
    },
  };
}

function nodeSeries({ nodes, writer }: Network, places: Place[], { theme }: Canvas): CustomSeriesOption {
  return {
    type: 'custom',
    coordinateSystem: 'none',
    z: 5,
    data: nodes.map(({ id }, i) => ({ name: id, value: i })),
    renderItem: ({ dataIndex }) => {
      const { label, net, color, selected } = nodes[dataIndex];
      const {
        at: [cx, cy],
        radius,
        side,
        room,
      } = places[dataIndex];
      const x = cx + side * (radius + 6);
      const style = {
        align: side < 0 ? 'right' : 'left',
        verticalAlign: 'middle',
        width: room,
        overflow: 'truncate',
        ellipsis: '…',
      } as const;
      return {
        type: 'group',
        children: [
          {
            type: 'circle',
            shape: { cx, cy, r: radius },
            style: { fill: net > 0 ? color : theme.surface, stroke: color, lineWidth: 2 },
          },
          {
            type: 'text',
            x,
            y: cy - 6,
            style: {
              ...style,
              text: label,
              font: `${selected ? 700 : 400} 12px ${FONT}`,
              fill: selected ? theme.accent : theme.ink,
            },
          },
          {
            type: 'text',
            x,
            y: cy + 8,
            style: { ...style, text: netWords(net, writer), font: `11px ${FONT}`, fill: theme.muted },
          },
        ],
      };
    },
  };
}

function option(chart: Network, canvas: Canvas): EChartsOption {
  const { nodes, measure, writer } = chart;
  const places = placesOf(chart, canvas);
  const edges = chart.edges.slice(0, chart.drawn).reverse();
  return {
    ...baseOption(canvas.theme),
    tooltip: tooltip(canvas.theme, 'item', (i, data) =>
      (data as { edge?: boolean }).edge
        ? tooltipHtml(`${nodes[edges[i].from].label} → ${nodes[edges[i].to].label}`, [
            { label: measure, text: writer.fine(edges[i].weight) },
          ])
        : tooltipHtml(nodes[i].label, nodes[i].details),
    ),
    series: [edgeSeries(chart, edges, places, canvas), nodeSeries(chart, places, canvas)],
  };
}

/** Arrows as wide as their weights, in the colour of their source. */
export function network(chart: Network): Chart {
  const { nodes, edges, measure, writer, legend = [] } = chart;
  return {
    spec: { kind: 'network', data: chart },
    height: Math.max(
      nodes.length > 2 ? LEAST_HEIGHT + 80 : LEAST_HEIGHT - 80,
      Math.ceil(nodes.length / 2) * ROW_HEIGHT + 40,
    ),
    option: (canvas) => option(chart, canvas),
    table: (): FigureTable => ({
      columns: [{ label: 'From' }, { label: 'To' }, { label: measure, writer }],
      rows: [
        ...edges.map(({ from, to, weight }) => [nodes[from].label, nodes[to].label, weight]),
        ...nodes.map(({ label, net }) => [label, 'All others, net', net]),
      ],
    }),
    legend: () => legend,
  };
}
