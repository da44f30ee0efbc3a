import type { CustomSeriesOption, EChartsOption } from 'echarts';
import type { Canvas, Chart, LegendItem } from './figure';
import { RATIO, writeNumber } from './format';
import { baseOption, textWidth, tooltip, tooltipHtml } from './parts';
import { FONT } from './theme';

export interface TreeEdge {
  /** Positions among the nodes. */
  ends: [number, number];
  label: string;
  /** From −1 to 1. */
  strength: number;
}

export interface SpanningTree {
  nodes: { label: string; color: string }[];
  edges: TreeEdge[];
  /** Of an edge's label and its strength. */
  headings: [string, string];
  legend: LegendItem[];
}

interface Branch {
  node: number;
  depth: number;
  /** The row that it hangs from, and by which edge. */
  parent?: { row: number; edge: TreeEdge };
}

const [ROW_HEIGHT, HEAD_HEIGHT, RADIUS] = [23, 22, 5];
/** In more room, the eye would lose the row between a name and its figures. */
const WIDEST = 620;

/** Depth first, with the weakest and so the longest lines last. */
function branchesFrom(root: number, edges: TreeEdge[]): Branch[] {
  const rows: Branch[] = [];
  function visit(branch: Branch): void {
    const row = rows.push(branch) - 1;
    for (const edge of edges.filter((each) => each.ends.includes(branch.node) && each !== branch.parent?.edge))
      visit({ node: edge.ends[0] + edge.ends[1] - branch.node, depth: branch.depth + 1, parent: { row, edge } });
  }
  visit({ node: root, depth: 0 });
  return rows;
}

const depthOf = (branches: Branch[]): number => Math.max(...branches.map(({ depth }) => depth));

/** From the tree's centre, which keeps it shallowest. */
function branchesOf({ nodes, edges }: SpanningTree): Branch[] {
  const strongestFirst = edges.toSorted((a, b) => Math.abs(b.strength) - Math.abs(a.strength));
  return nodes.map((_, root) => branchesFrom(root, strongestFirst)).sort((a, b) => depthOf(a) - depthOf(b))[0];
}

function option(chart: SpanningTree, canvas: Canvas): EChartsOption {
  const [{ theme }, width] = [canvas, Math.min(canvas.width, WIDEST)];
  const { nodes, edges, headings } = chart;
  const branches = branchesOf(chart);
  const numberRoom = textWidth(headings[1]) + 8;
  const labelRoom = width < 460 ? 0 : Math.max(...edges.map(({ label }) => textWidth(label))) + 12;
  const left = width - numberRoom - labelRoom;
  const indent = Math.max(10, Math.min(30, (left - 230) / depthOf(branches)));
  const placeOf = (row: number): [number, number] => [
    RADIUS + 2 + indent * branches[row].depth,
    HEAD_HEIGHT + (row + 0.5) * ROW_HEIGHT,
  ];
  const written = (text: string, x: number, y: number, style: object): object => ({
    type: 'text',
    x,
    y,
    style: { text, font: `12px ${FONT}`, fill: theme.muted, verticalAlign: 'middle', ...style },
  });
  const beside = (label: string, number: string, y: number): object[] => [
    ...(labelRoom > 0 ? [written(label, left + 8, y, {})] : []),
    written(number, width - 2, y, { align: 'right' }),
  ];
  function drawn(row: number): object[] {
    const [{ node, parent }, [x, y]] = [branches[row], placeOf(row)];
    const own = [
      { type: 'circle', z2: 2, shape: { cx: x, cy: y, r: RADIUS }, style: { fill: nodes[node].color } },
      written(nodes[node].label, x + 10, y, {
        fill: theme.ink,
        width: left - x - 10,
        overflow: 'truncate',
        ellipsis: '…',
      }),
    ];
    if (!parent) return [...own, ...beside(...headings, HEAD_HEIGHT / 2)];
    const [{ label, strength }, [fromX, fromY]] = [parent.edge, placeOf(parent.row)];
    const arm = {
      stroke: theme.muted,
      lineWidth: 1 + 6 * Math.abs(strength),
      lineDash: strength < 0 ? [3, 2] : undefined,
    };
    return [
      {
        type: 'line',
        silent: true,
        shape: { x1: fromX, y1: fromY, x2: fromX, y2: y },
        style: { stroke: theme.border },
      },
      { type: 'line', shape: { x1: fromX, y1: y, x2: x, y2: y }, style: arm },
      ...own,
      ...beside(label, writeNumber(strength, 2), y),
    ];
  }
  return {
    ...baseOption(theme),
    tooltip: tooltip(theme, 'item', (row) => {
      const { node, parent } = branches[row];
      if (!parent) return tooltipHtml(nodes[node].label, []);
      return tooltipHtml(`${nodes[node].label} and ${nodes[branches[parent.row].node].label}`, [
        { label: headings[0], text: parent.edge.label },
        { label: headings[1], text: writeNumber(parent.edge.strength, 3) },
      ]);
    }),
    series: {
      type: 'custom',
      coordinateSystem: 'none',
      data: branches.map((_, row) => row),
      renderItem: ({ dataIndex }) => ({ type: 'group', children: drawn(dataIndex) }),
    } as CustomSeriesOption,
  };
}

/** A tree as an outline, with a row for each node, so that no label can meet another. */
export function spanningTree(chart: SpanningTree): Chart {
  const { nodes, edges, headings, legend } = chart;
  return {
    spec: { kind: 'tree', data: chart },
    height: HEAD_HEIGHT + nodes.length * ROW_HEIGHT,
    option: (canvas) => option(chart, canvas),
    legend: () => legend,
    table: () => ({
      columns: [{ label: 'Between' }, { label: 'And' }, { label: headings[0] }, { label: headings[1], writer: RATIO }],
      rows: edges.map(({ ends, label, strength }) => [...ends.map((end) => nodes[end].label), label, strength]),
    }),
  };
}
