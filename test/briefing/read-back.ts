import { posix } from 'node:path';
import { read, utils } from '@e965/xlsx';
import { strFromU8, unzipSync } from 'fflate';
import { extractText } from 'unpdf';
import { thaw } from '../../src/charts/freeze';
import type { Handout } from '../../src/export/pack/pack';

// Each format as another program would read it.

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
const plain = (xml: string) =>
  xml.replace(/&(#?)(\w+);/g, (_, coded, name) => (coded ? String.fromCodePoint(Number(name)) : ENTITIES[name]));
const inside = (xml: string, tag: string) =>
  [...xml.matchAll(new RegExp(`<${tag}(?: [^>]*)?>(.*?)</${tag}>`, 'gs'))].map(([, content]) => content);
const textOf = (xml: string) => plain(inside(xml, 'a:t').join(''));

export function sheetsOf(bytes: Uint8Array) {
  const book = read(bytes);
  const rows = (name: string) => utils.sheet_to_json<(string | number)[]>(book.Sheets[name], { header: 1 });
  const formulas = Object.values(book.Sheets).flatMap((sheet) => Object.values(sheet).filter((cell) => cell?.f));
  return { sheets: Object.fromEntries(book.SheetNames.map((name) => [name, rows(name)])), formulas };
}

export function deckOf(bytes: Uint8Array) {
  const parts = unzipSync(bytes);
  const xml = (name: string) => strFromU8(parts[name]);
  function linksOf(part: string) {
    const rels = posix.join(posix.dirname(part), '_rels', `${posix.basename(part)}.rels`);
    return [...(parts[rels] ? xml(rels) : '').matchAll(/Target="([^"]+)"/g)].map(([, target]) =>
      target.startsWith('/') ? target.slice(1) : posix.join(posix.dirname(part), target),
    );
  }
  function chartOf(part: string) {
    const points = (content = '') =>
      new Map(
        [...content.matchAll(/<c:pt idx="(\d+)"><c:v>(.*?)</g)].map(([, at, value]) => [Number(at), plain(value)]),
      );
    const series = inside(xml(part), 'c:ser').map((each) => ({
      name: points(inside(each, 'c:tx')[0]).get(0),
      positions: [...points(inside(each, 'c:cat')[0]).values()],
      values: new Map([...points(inside(each, 'c:val')[0])].map(([at, value]) => [at, Number(value)])),
    }));
    return { series, data: sheetsOf(parts[linksOf(part)[0]]).sheets.Data };
  }
  const count = Object.keys(parts).filter((name) => /^ppt\/slides\/slide\d+\.xml$/.test(name)).length;
  const slides = Array.from({ length: count }, (_, i) => `ppt/slides/slide${i + 1}.xml`).map((part) => ({
    paragraphs: inside(xml(part), 'a:p').map(textOf),
    rows: inside(xml(part), 'a:tr').map((row) => inside(row, 'a:tc').map(textOf)),
    charts: linksOf(part)
      .filter((link) => link.includes('/charts/'))
      .map(chartOf),
  }));
  const listed = [
    ...[...xml('[Content_Types].xml').matchAll(/PartName="\/([^"]+)"/g)].map(([, name]) => name),
    ...['', ...Object.keys(parts)].flatMap(linksOf),
  ];
  return { slides, names: Object.keys(parts), lacking: listed.filter((name) => !parts[name]) };
}

/** The text of each page, with single spaces. */
export async function pdfPages(bytes: Uint8Array) {
  const { text } = await extractText(Uint8Array.from(bytes));
  return text.map((page) => page.replace(/\s+/g, ' '));
}

/** As a browser does, it ends the element at the first closing tag. */
export const handoutOf = (bytes: Uint8Array) =>
  thaw<Handout>(/<script type="application\/json" id="briefing">(.*?)<\/script/is.exec(strFromU8(bytes))?.[1] ?? '');
