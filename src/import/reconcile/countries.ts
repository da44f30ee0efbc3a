import { present } from '../../basics/collections';
import { quoted, shortlist } from '../../basics/words';
import type { Firm } from '../../dataset/dataset';
import type { Finding } from '../findings';
import type { Series } from '../series/series';
import { countryCode } from '../vocabulary/countries';

/** Gives the firms' countries as two-letter codes, and so too the GDP and the indices that go with them. */
export function inCountryCodes(firms: Firm[], all: Series[]): Finding[] {
  const written = [...new Set(present(firms.map(({ country }) => country)))];
  const codes = new Map(written.map((name) => [name, countryCode(name) ?? name]));
  for (const firm of firms) if (firm.country !== undefined) firm.country = codes.get(firm.country);
  const used = new Set(codes.values());
  for (const series of all) {
    // An index may be called anything, so it counts as a country's only if a firm's country is written so.
    const ofIndex = series.table === 'indices' ? codes.get(series.id) : undefined;
    const code = series.table === 'gdp' ? countryCode(series.id) : ofIndex;
    if (code === undefined || code === series.id || !used.has(code)) continue;
    series.source.note('changed', 'The names of countries were turned into two-letter codes.');
    series.id = code;
  }
  const changed = [...codes].filter(([name, code]) => name !== code).map(([name, code]) => `${name} as ${code}`);
  const unknown = written.filter((name) => !countryCode(name)).map(quoted);
  const finding = (kind: Finding['kind'], lead: string, items: string[]): Finding[] =>
    items.length > 0 ? [{ kind, place: 'firms', message: `${lead}: ${shortlist(items)}.` }] : [];
  return [
    ...finding('changed', 'Countries were written as two-letter codes', changed),
    ...finding('unmatched', 'These are not known as countries, and stay as written', unknown),
  ];
}
