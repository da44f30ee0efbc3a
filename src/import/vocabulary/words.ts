/** Lower-case words without accents or punctuation, one space apart. */
export function words(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

/** As `words`, also parting those that a name runs together: "CDSBid", "cdsmid" and "subCDS". */
export function spacedWords(name: string): string {
  return words(name.replace(/([a-z])([A-Z])/g, '$1 $2'))
    .replace(/\b(bid|ask|mid|offer|sub)(?=cds)/g, '$1 ')
    .replace(/\bcds(?=bid|ask|mid|offer|sub|spread|\d)/g, 'cds ');
}

/** The form in which headings are looked up: "Adj. Close" and "ADJ_CLOSE" are one. */
export function keyOf(text: string): string {
  return words(text).replaceAll(' ', '');
}

/** A look-up from each of the space-separated keys to its meaning. */
export function glossary<Meaning>(entries: [keys: string, meaning: Meaning][]): ReadonlyMap<string, Meaning> {
  return new Map(entries.flatMap(([keys, meaning]) => keys.split(/\s+/).map((key) => [key, meaning] as const)));
}
