import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { writeSheets } from '../write-sheets';
import { chartXml, DATA_SHEET } from './chart-xml';
import { DAY_FORMAT, printable } from './excel';
import { dataColumns, type NativeChart } from './native-model';

export interface DeckChart {
  chart: NativeChart;
  width: number;
  /** Of its type. */
  size: number;
}

/** What "Edit data" opens. */
function dataWorkbook(chart: NativeChart): Promise<Uint8Array> {
  const columns = dataColumns(chart);
  const data = columns[0].map((_, row) =>
    columns.map((column, at) => {
      const value = column[row] ?? null;
      if (typeof value === 'string') return printable(value);
      return value !== null && at === 0 && chart.x.kind === 'dates' ? { value, format: DAY_FORMAT } : value;
    }),
  );
  return writeSheets([{ sheet: DATA_SHEET, data, columns: columns.map(() => ({ width: 22 })) }]);
}

/** Gives each shape of a slide an id of its own, and each paragraph its properties once, as the schema demands. */
function mendedSlide(xml: string): string {
  let id = 0;
  return xml
    .replace(/<p:cNvPr id="\d+"/g, () => `<p:cNvPr id="${++id}"`)
    .replace(/(?<=<\/a:r>)<a:pPr[^>]*?(?:\/>|>.*?<\/a:pPr>)/g, '');
}

const CHART_PART = /^ppt\/charts\/chart(\d+)\.xml$/;
const CONTENT_TYPES = '[Content_Types].xml';

/** Puts the real charts into the package that PptxGenJS wrote, in their order, and mends what it gets wrong. */
export async function finishedDeck(written: Uint8Array, charts: DeckChart[]): Promise<Uint8Array> {
  const parts = unzipSync(written, { filter: ({ name }) => !name.endsWith('/') });
  const rewrite = (name: string, change: (xml: string) => string): void => {
    parts[name] = strToU8(change(strFromU8(parts[name])));
  };
  const numbers = Object.keys(parts).flatMap((name) => CHART_PART.exec(name)?.slice(1).map(Number) ?? []);
  for (const [i, number] of numbers.sort((a, b) => a - b).entries()) {
    const { chart, width, size } = charts[i];
    parts[`ppt/charts/chart${number}.xml`] = strToU8(chartXml(chart, width, size));
    parts[`ppt/embeddings/Microsoft_Excel_Worksheet${number}.xlsx`] = new Uint8Array(await dataWorkbook(chart));
  }
  for (const name of Object.keys(parts)) if (/^ppt\/slides\/slide\d+\.xml$/.test(name)) rewrite(name, mendedSlide);
  // It lists a slide master for every slide, and writes one.
  rewrite(CONTENT_TYPES, (xml) =>
    xml.replace(/<Override [^>]*PartName="\/([^"]+)"[^>]*\/>/g, (entry, name: string) => (parts[name] ? entry : '')),
  );
  return zipSync({ [CONTENT_TYPES]: parts[CONTENT_TYPES], ...parts });
}
