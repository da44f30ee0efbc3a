import { counted } from '../../basics/words';
import { textWidth, wrapped } from '../../charts/parts';
import { drawingOf, mostGrowth, stretches } from '../../charts/spec';
import { sum } from '../../numerics/vectors';
import {
  type Block,
  type Box,
  heightOf,
  legendBlock,
  PAPER,
  paragraphGap,
  SLIDE,
  type TextBlock,
  type TextStyle,
  textBlock,
} from './blocks';
import { coverLines, type Pack, type PackPage, type Panel, SIMULATED, type Tile } from './pack';
import { tableBlocks } from './table-layout';

export interface Slide {
  title: string;
  blocks: Block[];
  notes: string[];
}

const EDGE = 44;
const INNER = SLIDE.width - 2 * EDGE;
const GAP = 10;
const GUTTER = 28;
const BADGE = { x: SLIDE.width - EDGE - 74, y: 34, width: 74, height: 20 };
/** Words that would take more of the body than this move to a slide of their own. */
const MOST_TEXT = 0.36;
const LARGEST_SCALE = 1.25;
/** A history is this many times as wide as the panel beside it. */
const HISTORY_WEIGHT = 1.35;

const SENTENCE = { size: 15, color: PAPER.ink };
const NOTE = { size: 13, color: PAPER.accent };
const bottomOf = ({ y, height }: Box): number => y + height;
const below = (box: Box, y: number): Box => ({ ...box, y, height: bottomOf(box) - y });

/** In the largest of the sizes that takes no more than `height`. */
function fitted(paragraphs: string[], box: Box, sizes: number[], style: Omit<TextStyle, 'size'>): TextBlock {
  const blocks = sizes.map((size) => textBlock(paragraphs, box, { ...style, size }));
  return blocks.find(({ height }) => height <= box.height) ?? blocks[blocks.length - 1];
}

/** The title, the source and the mark of simulated data, and the room between them. */
function frameOf(title: string, source: string, simulated: boolean): { blocks: Block[]; body: Box } {
  const width = INNER - (simulated ? BADGE.width + GAP : 0);
  const head = fitted([title], { x: EDGE, y: 28, width, height: 52 }, [24, 20, 16], { color: PAPER.ink, bold: true });
  const foot = textBlock([source], { x: EDGE, y: 0, width: INNER - 40 }, { size: 9, color: PAPER.muted });
  foot.y = SLIDE.height - 20 - foot.height;
  const badge: Block[] = [
    { kind: 'fill', ...BADGE, color: PAPER['caution-tint'] },
    textBlock(
      [SIMULATED],
      { ...BADGE, y: BADGE.y + 3 },
      { size: 11, color: PAPER.caution, bold: true, align: 'center' },
    ),
  ];
  return {
    blocks: [{ ...head, isTitle: true }, ...(simulated ? badge : []), foot],
    body: below({ x: EDGE, y: 0, width: INNER, height: foot.y - GAP }, bottomOf(head) + 8),
  };
}

const TILE_HEIGHT = 84;

function tileBlocks(tiles: Tile[], { x, y, width }: Box): Block[] {
  const each = (width - GAP * (tiles.length - 1)) / tiles.length;
  const leftOf = (i: number): number => x + i * (each + GAP);
  /** One line of every tile, all in the size that the longest allows. */
  function line(part: keyof Tile, top: number, sizes: number[], style: Omit<TextStyle, 'size'>): Block[] {
    const fits = (size: number): boolean => tiles.every((tile) => textWidth(tile[part], size) <= each - 20);
    const size = sizes.find(fits) ?? sizes[sizes.length - 1];
    return tiles.map((tile, i) =>
      textBlock([tile[part]], { x: leftOf(i) + 12, y: y + top, width: each - 20 }, { ...style, size }),
    );
  }
  return [
    ...tiles.map(
      (_, i): Block => ({ kind: 'fill', x: leftOf(i), y, width: each, height: TILE_HEIGHT, color: PAPER.shade }),
    ),
    ...line('label', 9, [12, 10], { color: PAPER.muted }),
    ...line('figure', 25, [26, 18], { color: PAPER.ink, bold: true }),
    ...line('detail', 60, [11, 10, 9], { color: PAPER.muted }),
  ];
}

/** A panel's blocks on each slide that it takes. */
function panelBlocks({ title, subtitle, chart, table }: Panel, box: Box): Block[][] {
  const head = title ? [textBlock([title], box, { size: 13, color: PAPER.ink, bold: true })] : [];
  const units = textBlock([subtitle], below(box, head[0] ? bottomOf(head[0]) : box.y), {
    size: 11,
    color: PAPER.muted,
  });
  const room = below(box, (subtitle ? bottomOf(units) : units.y) + 6);
  const captions = subtitle ? [...head, units] : head;
  if (!chart) {
    const { blocks, whole } = tableBlocks(table, { ...room, height: room.height - 12 });
    const size = `${counted(table.rows.length, 'row')} and ${counted(table.columns.length, 'column')}`;
    const cut = [`Cut short: the workbook has all ${size}.`];
    const remark = textBlock(cut, below(room, bottomOf(room) - 10), { size: 9, color: PAPER.caution });
    return blocks.map((block) => [...captions, block, ...(whole ? [] : [remark])]);
  }
  const drawing = drawingOf(chart);
  const stretched = stretches(chart);
  // Where lines are labelled directly depends on the width, and a deck's charts never do that.
  const legend = legendBlock(drawing.legend?.(0) ?? [], room, 11);
  const key = legendBlock(drawing.key ?? [], room, 9);
  const plot = below(room, bottomOf(legend) + 4);
  const free = plot.height - (key.height > 0 ? key.height + 2 : 0);
  const scale = stretched ? 1 : Math.min(box.width > INNER / 2 ? LARGEST_SCALE : 1, free / drawing.height);
  const height = stretched ? free : Math.min(free, scale * drawing.height * Math.min(1.25, mostGrowth(chart)));
  const description = [title, subtitle].filter(Boolean).join('. ');
  const legends = [legend, { ...key, y: plot.y + height + 2 }].filter(({ lines }) => lines.length > 0);
  return [[...captions, { kind: 'chart', ...plot, height, chart, scale, description }, ...legends]];
}

/** Paragraphs over as many slides as they need. One that is longer than a slide is split. */
function flowed(parts: [string[], TextStyle][], first: Box, later: Box): Block[][] {
  const slides: Block[][] = [[]];
  let room = first;
  for (const [paragraphs, style] of parts) {
    const linesPerSlide = Math.floor(later.height / heightOf([''], later.width, style)) - 1;
    const pieces = paragraphs.flatMap((text) => {
      const lines = wrapped(text, later.width - textWidth('MM', style.size), style.size);
      if (lines.length <= linesPerSlide) return text;
      return Array.from({ length: Math.ceil(lines.length / linesPerSlide) }, (_, i) =>
        lines.slice(i * linesPerSlide, (i + 1) * linesPerSlide).join(' '),
      );
    });
    while (pieces.length > 0) {
      const over = pieces.findIndex((_, i) => heightOf(pieces.slice(0, i + 1), room.width, style) > room.height);
      const taken = pieces.splice(0, over < 0 ? pieces.length : Math.max(over, room === later ? 1 : 0));
      const block = textBlock(taken, room, style);
      if (taken.length > 0) slides[slides.length - 1].push(block);
      room = pieces.length > 0 ? later : below(room, bottomOf(block) + 2 * paragraphGap(style));
      if (pieces.length > 0) slides.push([]);
    }
  }
  return slides;
}

function bodiesOf({ tiles = [], sentences, notes, panels }: PackPage, body: Box): Block[][] {
  const top = tileBlocks(tiles, below(body, body.y + 4));
  const room = tiles.length > 0 ? below(body, body.y + TILE_HEIGHT + 2 * GAP) : body;
  if (panels.length === 0) {
    const style = { color: PAPER.ink, bullets: sentences.length > 1 };
    const left = { ...room, height: room.height - (notes.length > 0 ? heightOf(notes, INNER, NOTE) + 2 * GAP : 0) };
    const { size } = fitted(sentences, left, [18, 17, 16, 15, 14, 13, 12], style);
    const [first, ...rest] = flowed(
      [
        [sentences, { ...style, size }],
        [notes, NOTE],
      ],
      room,
      body,
    );
    return [[...top, ...first], ...rest];
  }
  const parts: [string[], TextStyle][] = [
    [sentences, SENTENCE],
    [notes, NOTE],
  ];
  let y = room.y;
  const moved = parts.filter(([paragraphs, style]) => {
    const block = textBlock(paragraphs, below(room, y), style);
    if (paragraphs.length === 0 || bottomOf(block) > room.y + MOST_TEXT * room.height) return paragraphs.length > 0;
    top.push(block);
    y = bottomOf(block) + 6;
    return false;
  });
  const weights = panels.map(({ chart }) => (chart?.kind === 'time' ? HISTORY_WEIGHT : 1));
  const widths = weights.map((weight) => ((INNER - GUTTER * (panels.length - 1)) * weight) / sum(weights));
  const columns = panels.map((panel, i) =>
    panelBlocks(panel, { ...below(room, y + 6), x: EDGE + sum(widths.slice(0, i)) + i * GUTTER, width: widths[i] }),
  );
  const count = Math.max(...columns.map(({ length }) => length));
  return [
    ...Array.from({ length: count }, (_, k) => [...top, ...columns.flatMap((column) => column[k] ?? [])]),
    ...(moved.length > 0 ? flowed(moved, body, body) : []),
  ];
}

function cover(pack: Pack): Slide {
  const box = { x: 96, y: 0, width: SLIDE.width - 192, height: 160 };
  const title = fitted([pack.title], box, [40, 32, 24], { color: PAPER.ink, bold: true });
  const source = `${pack.dataset.source ? `Source: ${pack.dataset.source.replace(/\.$/, '')}. ` : ''}Computed with Tailwatch ${pack.version}.`;
  const blocks: Block[] = [
    { kind: 'fill', x: 0, y: 0, width: 28, height: SLIDE.height, color: PAPER.accent },
    { ...title, y: 250 - title.height, isTitle: true },
    textBlock(coverLines(pack), { ...box, y: 266 }, { size: 19, color: PAPER.muted }),
    textBlock([source], { ...box, y: 476 }, { size: 10, color: PAPER.muted }),
  ];
  return { title: pack.title, blocks, notes: [] };
}

const CONTINUED = ' (continued)';

/** The cover, and then each page on as many slides as it needs. */
export function slidesOf(pack: Pack): Slide[] {
  const { simulated } = pack.dataset;
  const slides = pack.pages.flatMap((page) => {
    const bodies = bodiesOf(page, frameOf(page.title + CONTINUED, page.source, simulated).body);
    return bodies.map((blocks, k) => {
      const title = page.title + (k > 0 ? CONTINUED : '');
      return {
        title,
        notes: k > 0 ? [] : page.notes,
        blocks: [...frameOf(title, page.source, simulated).blocks, ...blocks],
      };
    });
  });
  const corner = { x: SLIDE.width - EDGE - 32, y: SLIDE.height - 31.5, width: 32 };
  const numberOf = (i: number): Block =>
    textBlock([String(i + 2)], corner, { size: 9, color: PAPER.muted, align: 'right' });
  return [cover(pack), ...slides.map((slide, i) => ({ ...slide, blocks: [...slide.blocks, numberOf(i)] }))];
}

/** A chart as a slide shows it, where the legend above names the lines. */
export const ON_A_SLIDE = { theme: PAPER, legendAbove: true };
