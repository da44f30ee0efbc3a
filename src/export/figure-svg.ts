import { chartSvg } from '../charts/echarts';
import type { Caption, Chart, LegendItem } from '../charts/figure';
import { escaped, textWidth, wrapped } from '../charts/parts';
import { FONT, type Theme } from '../charts/theme';

export interface Picture {
  svg: string;
  width: number;
  height: number;
}

const WIDTH = 960;
const PADDING = 24;
const INNER = WIDTH - 2 * PADDING;

/** A chart with its title, legend and source, to stand on its own. `fontUrl` is a data URL of the typeface. */
export function figureSvg(chart: Chart, caption: Caption, theme: Theme, fontUrl: string): Picture {
  const parts: string[] = [];
  let y = PADDING - 6;
  const text = (x: number, content: string, size: number, color: string, weight = 400): string =>
    `<text x="${x}" y="${y}" font-size="${size}" font-weight="${weight}" fill="${color}">${escaped(content)}</text>`;

  function addParagraph(content: string, size: number, color: string, weight?: number): void {
    for (const line of wrapped(content, INNER, size)) {
      y += Math.round(size * 1.45);
      parts.push(text(PADDING, line, size, color, weight));
    }
    y += 4;
  }

  function addLegend(items: LegendItem[]): void {
    let x = Number.POSITIVE_INFINITY;
    for (const { label, color, letter, detail } of items) {
      const content = detail ? `${label} ${detail}` : label;
      if (x + textWidth(content) + 16 > WIDTH - PADDING) [x, y] = [PADDING, y + 20];
      parts.push(
        letter
          ? text(x, letter, 12, theme.ink, 600)
          : `<rect x="${x}" y="${y - 10}" width="10" height="10" rx="2" fill="${color ?? theme.accent}"/>`,
        text(x + 15, content, 12, theme.muted),
      );
      x += textWidth(content) + 26;
    }
    y += 8;
  }

  addParagraph(caption.title, 18, theme.ink, 600);
  addParagraph(caption.subtitle, 13, theme.muted);
  addLegend(chart.legend?.(INNER) ?? []);
  const plotHeight = chart.dates ? Math.max(chart.height, 380) : chart.height;
  parts.push(
    `<g transform="translate(${PADDING} ${y})">${chartSvg(chart, { theme, width: INNER, height: plotHeight })}</g>`,
  );
  y += plotHeight;
  addLegend(chart.key ?? []);
  addParagraph(caption.source, 11, theme.muted);

  const height = y + PADDING - 8;
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="${FONT}">`,
    `<title>${escaped(caption.title)}</title>`,
    `<style>@font-face{font-family:'Inter Variable';font-weight:100 900;src:url(${fontUrl})}</style>`,
    `<rect width="100%" height="100%" fill="${theme.surface}"/>`,
    ...parts,
    '</svg>',
  ].join('\n');
  return { svg, width: WIDTH, height };
}
