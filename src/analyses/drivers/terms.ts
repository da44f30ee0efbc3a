import { refuse } from '../../dataset/input-error';

/** A column, or something made of columns. Interactions are centred. */
export type Term =
  | { kind: 'column'; name: string }
  | { kind: 'lag'; of: Term; by: number }
  | { kind: 'log' | 'diff' | 'factor'; of: Term }
  | { kind: 'interact'; of: Term; with: Term };

export const LONGEST_LAG = 9999;
const DEEPEST = 8;
const CALL = /^(lag|log|diff|factor|interact)\s*\((.*)\)$/s;
const QUOTED = /^`((?:[^`]|``)*)`$/s;
const PLAIN = /^[\p{L}\p{N}_.-]+$/u;

export const column = (name: string): Term => ({ kind: 'column', name });
export const lagged = (of: Term, by: number): Term => (by === 0 ? of : { kind: 'lag', of, by });

/** In backticks, unless no sign in it could be taken for syntax. */
export function quote(name: string): string {
  return PLAIN.test(name) ? name : `\`${name.replaceAll('`', '``')}\``;
}

export function unquote(text: string): string {
  return QUOTED.exec(text.trim())?.[1].replaceAll('``', '`') ?? text.trim();
}

/** The positions of the `signs` that stand outside brackets and backticks. */
export function bareSigns(text: string, signs: string): number[] {
  const found: number[] = [];
  for (let at = 0, depth = 0, quoted = false; at < text.length; at++) {
    if (text[at] === '`') quoted = !quoted;
    else if (quoted) continue;
    else if (text[at] === '(') depth++;
    else if (text[at] === ')') depth = Math.max(0, depth - 1);
    else if (depth === 0 && signs.includes(text[at])) found.push(at);
  }
  return found;
}

export function splitList(text: string, sign = ','): string[] {
  const ends = [...bareSigns(text, sign), text.length];
  return ends.map((end, i) => text.slice(i === 0 ? 0 : ends[i - 1] + 1, end).trim()).filter(Boolean);
}

export function parseTerm(text: string, place: string, depth = 0): Term {
  const [, kind, inner] = CALL.exec(text.trim()) ?? [];
  const wrong = (remedy: string): never => refuse({ place, cause: `"${text}" cannot be read.`, remedy });
  if (kind === undefined) return text.trim() ? column(unquote(text)) : wrong('Name a column.');
  const [first = '', second, ...rest] = splitList(inner);
  if (depth > DEEPEST) wrong(`Nest no more than ${DEEPEST} functions.`);
  if (depth > 0 && (kind === 'factor' || kind === 'interact')) wrong(`${kind}() cannot stand inside another function.`);
  const of = first ? parseTerm(first, place, depth + 1) : wrong(`Name a column inside ${kind}().`);
  if (kind === 'lag') {
    const by = /^\d+$/.test(second ?? '1') && rest.length === 0 ? Number(second ?? 1) : Number.NaN;
    return by <= LONGEST_LAG ? lagged(of, by) : wrong('Write lag(COL,N), where N is a whole number of periods.');
  }
  if (kind !== 'interact') return second === undefined ? { kind: kind as 'log', of } : wrong(`Write ${kind}(COL).`);
  if (second === undefined || rest.length > 0) wrong('Write interact(COL,COL).');
  return { kind, of, with: parseTerm(second, place, depth + 1) };
}

export function parseTerms(text: string, place: string): Term[] {
  return splitList(text).map((each) => parseTerm(each, place));
}

/** As `parseTerm` reads it. With `String` to write the names, as results are headed. */
export function termText(term: Term, write: (name: string) => string = quote): string {
  if (term.kind === 'column') return write(term.name);
  const more = term.kind === 'lag' ? `,${term.by}` : term.kind === 'interact' ? `,${termText(term.with, write)}` : '';
  return `${term.kind}(${termText(term.of, write)}${more})`;
}

export const termsText = (terms: Term[]): string => terms.map((term) => termText(term)).join(',');
export const termName = (term: Term): string => termText(term, String);

/** In words, for the page. */
export function termLabel(term: Term, labelOf: (name: string) => string): string {
  if (term.kind === 'column') return labelOf(term.name);
  const inner = termLabel(term.of, labelOf);
  if (term.kind === 'interact') return `${inner} × ${termLabel(term.with, labelOf)}`;
  if (term.kind === 'lag') return `${inner}, t−${term.by}`;
  return { log: `ln ${inner}`, diff: `Change in ${inner}`, factor: inner }[term.kind];
}

/** The term and all inside it. */
export function partsOf(term: Term): Term[] {
  if (term.kind === 'column') return [term];
  return [term, ...partsOf(term.of), ...(term.kind === 'interact' ? partsOf(term.with) : [])];
}

export function columnsIn(terms: Term[]): string[] {
  return [...new Set(terms.flatMap(partsOf).flatMap((part) => (part.kind === 'column' ? part.name : [])))];
}

export function looksBack(terms: Term[]): boolean {
  return terms.flatMap(partsOf).some(({ kind }) => kind === 'lag' || kind === 'diff');
}
