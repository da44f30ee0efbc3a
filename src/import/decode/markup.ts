import { unescaped } from './sheet-xml';

/* Tags and text of HTML or XML, in one pass and as forgivingly as a browser takes them. */

export interface MarkupReader {
  /** `name` is in lower case and has no prefix. `at` is where the tag starts. */
  open: (name: string, attributes: string, at: number) => void;
  close: (name: string) => void;
  /** With its entities still written out. */
  text: (written: string) => void;
}

const NAME = /\/?(?:[a-z][\w.-]*:)?([a-z][\w.-]*)/iy;
const ATTRIBUTE = /([^\s="']+)\s*(?:=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
const [EQUALS, END, QUOTE, APOSTROPHE, SPACE] = [...'=>"\' '].map((letter) => letter.charCodeAt(0));

/** By their names in lower case, without prefix. */
export function attributesOf(written: string): Map<string, string> {
  const attributes = new Map<string, string>();
  ATTRIBUTE.lastIndex = 0;
  for (let match = ATTRIBUTE.exec(written); match; match = ATTRIBUTE.exec(written)) {
    const name = match[1].slice(match[1].indexOf(':') + 1).toLowerCase();
    attributes.set(name, unescaped(match[2] ?? match[3] ?? match[4] ?? ''));
  }
  return attributes;
}

function find(markup: string, wanted: string, from: number): number {
  const at = markup.indexOf(wanted, from);
  return at < 0 ? markup.length : at;
}

/** A quotation mark shelters a > only where it opens a value. */
function tagEnd(markup: string, from: number): number {
  let valueDue = false;
  for (let at = from; at < markup.length; at++) {
    const letter = markup.charCodeAt(at);
    if (letter === END) return at;
    if (valueDue && (letter === QUOTE || letter === APOSTROPHE)) at = find(markup, markup[at], at + 1);
    if (letter > SPACE) valueDue = letter === EQUALS;
  }
  return markup.length;
}

/** `opaque` names the elements whose content is no markup, and is passed over. */
export function readMarkup(markup: string, reader: MarkupReader, opaque: string[] = []): void {
  const closings = new Map(opaque.map((name) => [name, new RegExp(`</${name}|$`, 'gi')]));

  /** Reads what starts with the < at `start`, and says where it ends. */
  function readTag(start: number): number {
    NAME.lastIndex = start + 1;
    const name = NAME.exec(markup)?.[1].toLowerCase();
    if (name === undefined) return readOther(start);
    const [from, end] = [NAME.lastIndex, tagEnd(markup, NAME.lastIndex)];
    if (end === markup.length) return end;
    const [closes, empty] = [markup[start + 1] === '/', markup[end - 1] === '/'];
    if (!closes) reader.open(name, markup.slice(from, empty ? end - 1 : end), start);
    if (closes || empty) reader.close(name);
    const closing = closes || empty ? undefined : closings.get(name);
    if (!closing) return end + 1;
    closing.lastIndex = end;
    return closing.exec(markup)?.index ?? markup.length;
  }

  function readOther(start: number): number {
    if (markup.startsWith('<!--', start)) return find(markup, '-->', start + 2) + 3;
    if (markup.startsWith('<![CDATA[', start)) {
      const end = find(markup, ']]>', start);
      reader.text(markup.slice(start + 9, end).replaceAll('&', '&amp;'));
      return end + 3;
    }
    if (markup[start + 1] === '!' || markup[start + 1] === '?') return find(markup, '>', start) + 1;
    reader.text('<');
    return start + 1;
  }

  for (let at = 0; at < markup.length; ) {
    const start = find(markup, '<', at);
    if (start > at) reader.text(markup.slice(at, start));
    at = start < markup.length ? readTag(start) : start;
  }
}
