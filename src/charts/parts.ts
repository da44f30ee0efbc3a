import type { EChartsOption, TooltipComponentOption, XAXisComponentOption } from 'echarts';
import { MARGIN } from '../analyses/summaries/cross-section';
import type { Writer } from './format';
import { FONT, type Theme } from './theme';

export const TEXT_SIZE = 12;
/** The room for a value axis's labels. */
export const GUTTER = 64;
/** The least room to the right of a plot. */
export const RIGHT_MARGIN = 20;

/** Inter's widths in ems, rounded up within each class of letters; the first class that holds a letter counts. */
const LETTER_WIDTHS: [RegExp, number][] = [
  [/[ ijlI.,:;!'‘’]/, 0.29],
  [/[frt()/[\]]/, 0.38],
  [/[MWm%@…—→■\u2e80-\u{10ffff}]/u, 1],
  [/[\p{Lu}w↑↓↗↘жмфшщыю]/u, 0.78],
  [/\p{Script=Latin}/u, 0.6],
];
const letterWidths = new Map<string, number>();

/** A slightly generous guess, for layouts that must also work where no text can be measured. */
export function textWidth(text: string, size = TEXT_SIZE): number {
  let ems = 0;
  for (const letter of text) {
    if (!letterWidths.has(letter))
      letterWidths.set(letter, LETTER_WIDTHS.find(([letters]) => letters.test(letter))?.[1] ?? 0.66);
    ems += letterWidths.get(letter) as number;
  }
  return size * ems;
}

/** The lines of a text by that guess. A word that is too long for a line is broken. */
export function wrapped(text: string, width: number, size: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else if (textWidth(word, size) <= width) lines.push(word);
    else {
      lines.push('');
      for (const letter of word) {
        if (textWidth(lines[lines.length - 1] + letter, size) > width) lines.push(letter);
        else lines[lines.length - 1] += letter;
      }
    }
  }
  return lines;
}

export function baseOption(theme: Theme): EChartsOption {
  return { animation: false, textStyle: { fontFamily: FONT, fontSize: TEXT_SIZE, color: theme.muted } };
}

interface ValueAxis {
  type: 'value';
  axisLabel: { color: string; formatter: (value: number) => string; hideOverlap: boolean };
  axisLine: { show: boolean };
  axisTick: { show: boolean };
  splitLine: { lineStyle: { color: string } };
}

export function valueAxis(theme: Theme, write: (value: number) => string): ValueAxis {
  return {
    type: 'value',
    axisLabel: { color: theme.muted, formatter: write, hideOverlap: true },
    axisLine: { show: false },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: theme.grid } },
  };
}

/** A horizontal axis with its name below it. */
export function namedAxis(
  theme: Theme,
  name: string,
  write: (value: number) => string,
): XAXisComponentOption & { type: 'value' } {
  return {
    type: 'value',
    name,
    nameLocation: 'middle',
    nameGap: 28,
    axisLine: { show: true, onZero: false, lineStyle: { color: theme.border } },
    nameTextStyle: { color: theme.muted },
    axisLabel: { color: theme.muted, formatter: write, hideOverlap: true },
    splitLine: { show: false },
  };
}

/** Tooltips and pictures are markup, and names come from users’ files. */
export function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export interface TooltipRow {
  label: string;
  text: string;
  color?: string;
}

export function tooltipHtml(heading: string, rows: TooltipRow[], notes: string[] = []): string {
  const swatch = (color?: string): string =>
    color ? `<svg class="swatch" viewBox="0 0 1 1"><rect width="1" height="1" fill="${escaped(color)}"/></svg>` : '';
  const lines = rows.map(
    ({ label, text, color }) =>
      `<div class="row">${swatch(color)}<span>${escaped(label)}</span><b>${escaped(text)}</b></div>`,
  );
  const footer = notes.map((note) => `<p>${escaped(note)}</p>`);
  return `<strong>${escaped(heading)}</strong>${lines.join('')}${footer.join('')}`;
}

/** `html` gets the position of the item under the pointer. */
export function tooltip(
  theme: Theme,
  trigger: 'axis' | 'item',
  html: (position: number, data: unknown) => string,
): TooltipComponentOption {
  return {
    trigger,
    confine: true,
    className: 'chart-tooltip',
    transitionDuration: 0,
    backgroundColor: theme.raised,
    borderColor: theme.line,
    textStyle: { color: theme.ink, fontFamily: FONT, fontSize: TEXT_SIZE },
    axisPointer: {
      lineStyle: { color: theme.border, type: 'solid' },
      shadowStyle: { color: theme.border, opacity: 0.12 },
    },
    formatter: (params) => {
      const { dataIndex, data } = Array.isArray(params) ? params[0] : params;
      return html(dataIndex, data);
    },
  };
}

export function withMargin(writer: Writer, value: number, error: number | undefined): string {
  return error && !Number.isNaN(value)
    ? `${writer.fine(value)} ±${writer.change(MARGIN * error, value)}`
    : writer.fine(value);
}

/** An axis's end at or above `value` that three or four even steps reach; undefined if there is nothing to reach. */
export function roundUp(value: number): number | undefined {
  if (!(value > 0)) return undefined;
  const power = 10 ** Math.floor(Math.log10(value));
  return Number((power * ([1, 1.5, 2, 3, 4, 6, 8].find((step) => step * power >= value) ?? 10)).toPrecision(2));
}

/** Even steps up to an end that `roundUp` gave. */
export function fixedEnd(max: number | undefined): { max?: number; interval?: number } {
  return max === undefined ? {} : { max, interval: max / (/^(1\.5|3|6)e/.test(max.toExponential()) ? 3 : 4) };
}

/** With nothing but zeros and gaps, an axis would run to 1, which is 10,000 bp. */
export function endOfZeros(series: ArrayLike<number>[], { factor }: Writer): number | undefined {
  return series.some((values) => Array.prototype.some.call(values, Boolean)) ? undefined : 1 / factor;
}
