import fontUrl from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?inline';
import { type Caption, type Chart, isDrawn } from '../charts/figure';
import type { Theme } from '../charts/theme';
import { figureCsv } from '../export/figure-csv';
import { figureSvg, type Picture } from '../export/figure-svg';
import { download } from './download';

export type FigureFormat = 'png' | 'svg' | 'csv';

const PNG_SCALE = 2;

async function rasterise({ svg, width, height }: Picture): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(width * PNG_SCALE, height * PNG_SCALE);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export interface FigureDownload {
  name: string;
  format: FigureFormat;
  chart: Pick<Chart, 'table'> | Chart;
  caption: Caption;
  theme: Theme;
}

export async function downloadFigure({ name, format, chart, caption, theme }: FigureDownload): Promise<void> {
  if (format === 'csv' || !isDrawn(chart)) {
    return download(`${name}.csv`, [figureCsv(chart.table(), caption)], 'text/csv');
  }
  const picture = figureSvg(chart, caption, theme, fontUrl);
  if (format === 'svg') download(`${name}.svg`, [picture.svg], 'image/svg+xml');
  else download(`${name}.png`, [await rasterise(picture)], 'image/png');
}
