import PptxGenJS from 'pptxgenjs';
import { TEXT_SIZE } from '../../charts/parts';
import {
  BULLET_INDENT,
  CELL_PADDING,
  LEADING,
  type LegendBlock,
  MARK,
  PAPER,
  paragraphGap,
  SLIDE,
  type TableBlock,
  type TextBlock,
} from './blocks';
import { type DeckChart, finishedDeck } from './deck-package';
import { addShapes, inches, placeOf } from './deck-shapes';
import { printable } from './excel';
import { nativeChart } from './native-chart';
import { type Pack, SIMULATED } from './pack';
import { slidesOf } from './slides';

/** On every machine, and no wider than the typeface for which the slides are laid out. */
const TYPEFACE = 'Arial';
const TITLE = 'title';

const hex = (color: string): string => color.slice(1, 7);
const PLAIN = { margin: 0, valign: 'top', lang: 'en-GB' } as const;

function textOptions(block: TextBlock): PptxGenJS.TextPropsOptions {
  const { size, color, bold, align = 'left' } = block;
  return { ...placeOf(block), ...PLAIN, fontSize: size, color: hex(color), bold, align };
}

function addText(slide: PptxGenJS.Slide, block: TextBlock): void {
  const options = {
    breakLine: true,
    lineSpacing: block.size * LEADING,
    paraSpaceAfter: paragraphGap(block),
    ...(block.bullets && { bullet: { indent: BULLET_INDENT } }),
  };
  slide.addText(
    block.paragraphs.map((text) => ({ text: printable(text), options: { ...options } })),
    block.isTitle ? { placeholder: TITLE } : textOptions(block),
  );
}

function addLegend(slide: PptxGenJS.Slide, block: LegendBlock): void {
  const runs = block.lines.flatMap((line) =>
    line.map(({ text, color, bold }, i) => ({
      text: printable(text),
      options: { color: hex(color), bold, breakLine: i === line.length - 1 },
    })),
  );
  slide.addText(runs, { ...placeOf(block), ...PLAIN, fontSize: block.size });
}

function addTable(slide: PptxGenJS.Slide, block: TableBlock): void {
  const { size, columns, headHeight, rows } = block;
  const none = { type: 'none' } as const;
  const style = (at: number, rule: string): PptxGenJS.TableCellProps => ({
    fontSize: size,
    align: columns[at].number ? 'right' : 'left',
    border: [none, none, { type: 'solid', pt: 0.6, color: hex(rule) }, none],
    margin: [inches(0.25 * size), inches(CELL_PADDING), inches(0.15 * size), inches(columns[at].inset)],
  });
  const head = columns.map(({ label }, at) => ({
    text: printable(label),
    options: { ...style(at, PAPER.border), bold: true, color: hex(PAPER.muted), valign: 'bottom' as const },
  }));
  const body = rows.map(({ cells }) =>
    cells.map(({ text, color }, at) => {
      const options = { ...style(at, PAPER.line), color: hex(PAPER.ink), valign: 'top' as const };
      // Runs that differ in their alignment would each start a paragraph.
      const run = (words: string, paint: string): PptxGenJS.TableCell => ({
        text: printable(words),
        options: { align: options.align, color: hex(paint) },
      });
      return { text: color ? [run(`${MARK} `, color), run(text, PAPER.ink)] : printable(text), options };
    }),
  );
  slide.addTable([head, ...body], {
    ...placeOf(block),
    colW: columns.map(({ width }) => inches(width)),
    rowH: [headHeight, ...rows.map(({ height }) => height)].map(inches),
  });
}

/** A deck of native text, tables and charts. */
export async function packDeck(pack: Pack): Promise<Uint8Array> {
  const deck = new PptxGenJS();
  deck.defineLayout({ name: 'wide', width: inches(SLIDE.width), height: inches(SLIDE.height) });
  const subject = printable(pack.dataset.name) + (pack.dataset.simulated ? ` (${SIMULATED})` : '');
  Object.assign(deck, { layout: 'wide', title: printable(pack.title), subject, author: 'Tailwatch', company: '' });
  deck.theme = { headFontFace: TYPEFACE, bodyFontFace: TYPEFACE };
  const layouts = new Map<string, string>();

  /** A title takes its place from the slide's layout, so each place gets one. */
  function layoutFor(title: TextBlock): string {
    const options = textOptions(title);
    const key = JSON.stringify(options);
    if (!layouts.has(key)) {
      layouts.set(key, `Tailwatch ${layouts.size + 1}`);
      const placeholder = { options: { ...options, name: TITLE, type: 'title' as const }, text: '' };
      deck.defineSlideMaster({ title: layouts.get(key) as string, objects: [{ placeholder }] });
    }
    return layouts.get(key) as string;
  }

  const charts: DeckChart[] = [];
  for (const { blocks, notes } of slidesOf(pack)) {
    const title = blocks.find((block) => block.kind === 'text' && block.isTitle) as TextBlock;
    const slide = deck.addSlide({ masterName: layoutFor(title) });
    if (notes.length > 0) slide.addNotes(notes.map(printable).join('\n'));
    for (const block of blocks) {
      if (block.kind === 'fill') slide.addShape('rect', { ...placeOf(block), fill: { color: hex(block.color) } });
      else if (block.kind === 'text') addText(slide, block);
      else if (block.kind === 'legend') addLegend(slide, block);
      else if (block.kind === 'table') addTable(slide, block);
      else {
        const chart = nativeChart(block.chart, block.width);
        if (!chart) addShapes(slide, block);
        else {
          charts.push({ chart, width: block.width, size: Math.round(Math.min(13, (TEXT_SIZE - 1) * block.scale)) });
          // Only the frame and the links of this one stay: see deck-package.ts.
          const data = [{ name: 'a', labels: ['a'], values: [1] }];
          slide.addChart('bar', data, { ...placeOf(block), altText: printable(block.description) });
        }
      }
    }
  }
  return finishedDeck((await deck.write({ outputType: 'uint8array' })) as Uint8Array, charts);
}
