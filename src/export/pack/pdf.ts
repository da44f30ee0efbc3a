import regularUrl from '@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf?inline';
import boldUrl from '@expo-google-fonts/inter/600SemiBold/Inter_600SemiBold.ttf?inline';
import { setPlatformAPI } from 'echarts/core';
import PDFDocument from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import { chartSvg } from '../../charts/echarts';
import { drawingOf } from '../../charts/spec';
import {
  type Block,
  BULLET_INDENT,
  CELL_PADDING,
  type ChartBlock,
  LEADING,
  type LegendBlock,
  MARK,
  PAPER,
  paragraphGap,
  SLIDE,
  type TableBlock,
  type TextBlock,
} from './blocks';
import { type Pack, SIMULATED } from './pack';
import { type Glyphs, glyphsOf } from './pdf-glyphs';
import { ON_A_SLIDE, slidesOf } from './slides';

type Document = PDFKit.PDFDocument;

const bytesOf = (url: string): Uint8Array =>
  Uint8Array.from(atob(url.slice(url.indexOf(',') + 1)), (letter) => letter.charCodeAt(0));
const fontOf = (bold?: boolean): string => (bold ? 'bold' : 'regular');

function setType(doc: Document, size: number, color: string, bold?: boolean): { lineGap: number } {
  doc.font(fontOf(bold)).fontSize(size).fillColor(color);
  return { lineGap: size * LEADING - doc.currentLineHeight(true) };
}

function drawText(doc: Document, { shown }: Glyphs, block: TextBlock): void {
  const { x, width, size, color, bold, bullets, align } = block;
  const indent = bullets ? BULLET_INDENT : 0;
  const type = setType(doc, size, color, bold);
  let { y } = block;
  for (const paragraph of block.paragraphs) {
    if (bullets) doc.text('•', x, y, { lineBreak: false });
    // With a height, text never starts a page of its own.
    doc.text(shown(paragraph), x + indent, y, { ...type, width: width - indent, height: SLIDE.height, align });
    y = doc.y + paragraphGap(block);
  }
}

function drawLegend(doc: Document, { shown }: Glyphs, { lines, size, x, y }: LegendBlock): void {
  lines.forEach((runs, line) => {
    let left = x;
    for (const { text, color, bold } of runs) {
      setType(doc, size, color, bold);
      doc.text(shown(text), left, y + line * size * LEADING, { lineBreak: false });
      left += doc.widthOfString(shown(text));
    }
  });
}

function drawTable(
  doc: Document,
  { shown }: Glyphs,
  { x, y, width, size, columns, headHeight, rows }: TableBlock,
): void {
  const head = { cells: columns.map(({ label }) => ({ text: label, color: undefined })), height: headHeight };
  let top = y;
  for (const row of [head, ...rows]) {
    let left = x;
    row.cells.forEach(({ text, color }, at) => {
      const { number, width: cellWidth, inset } = columns[at];
      const indent = color ? 1.2 * size : 0;
      if (color)
        doc
          .font('regular')
          .fontSize(size)
          .fillColor(color)
          .text(MARK, left + inset, top + 0.3 * size, { lineBreak: false });
      const options = {
        ...setType(doc, size, row === head ? PAPER.muted : PAPER.ink, row === head),
        width: cellWidth - inset - CELL_PADDING - indent,
        height: SLIDE.height,
        align: number ? ('right' as const) : undefined,
      };
      const slack = row === head ? row.height - 0.5 * size - doc.heightOfString(shown(text), options) : 0;
      doc.text(shown(text), left + inset + indent, top + 0.3 * size + Math.max(0, slack), options);
      left += cellWidth;
    });
    top += row.height;
    doc
      .moveTo(x, top)
      .lineTo(x + width, top)
      .lineWidth(0.6)
      .stroke(row === head ? PAPER.border : PAPER.line);
  }
}

function drawChart(doc: Document, { shown }: Glyphs, { chart, x, y, width, height, scale }: ChartBlock): void {
  const svg = chartSvg(drawingOf(chart), { ...ON_A_SLIDE, width: width / scale, height: height / scale });
  doc.save().translate(x, y).scale(scale);
  drawSvg(doc, svg.replace(/(?<=<text[^>]*>)[^<]+/g, shown), 0, 0, {
    assumePt: true,
    fontCallback: (_, bold) => fontOf(bold),
  });
  doc.restore();
}

function draw(doc: Document, glyphs: Glyphs, block: Block): void {
  if (block.kind === 'fill') doc.rect(block.x, block.y, block.width, block.height).fill(block.color);
  else if (block.kind === 'text') drawText(doc, glyphs, block);
  else if (block.kind === 'legend') drawLegend(doc, glyphs, block);
  else if (block.kind === 'table') drawTable(doc, glyphs, block);
  else drawChart(doc, glyphs, block);
}

/** Vector pages of 16 by 9 with searchable text. */
export async function packPdf(pack: Pack, warn: (warning: string) => void): Promise<Uint8Array> {
  const regular = bytesOf(regularUrl);
  const doc = new PDFDocument({
    size: [SLIDE.width, SLIDE.height],
    margin: 0,
    autoFirstPage: false,
    font: regular as never,
    lang: 'en-GB',
    displayTitle: true,
    info: {
      Title: pack.title,
      Subject: pack.dataset.name + (pack.dataset.simulated ? ` (${SIMULATED})` : ''),
      Creator: 'Tailwatch',
    },
  });
  doc.registerFont('regular', regular).registerFont('bold', bytesOf(boldUrl));
  // Without a page ECharts guesses the widths of another typeface, and would cut names in the wrong place.
  setPlatformAPI({
    measureText: (text, font = '') => {
      const size = Number(/([\d.]+)px/.exec(font)?.[1] ?? 12);
      return {
        width: doc
          .font(fontOf(/bold|[67]00/.test(font)))
          .fontSize(size)
          .widthOfString(text),
      };
    },
  });
  const chunks: BlobPart[] = [];
  doc.on('data', (chunk) => chunks.push(chunk));
  const ended = new Promise((resolve) => doc.on('end', resolve));
  const glyphs = glyphsOf(regular);
  for (const { title, blocks } of slidesOf(pack)) {
    doc.addPage();
    doc.outline.addItem(title);
    for (const block of blocks) draw(doc, glyphs, block);
  }
  doc.end();
  await ended;
  const warning = glyphs.warning();
  if (warning) warn(warning);
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
