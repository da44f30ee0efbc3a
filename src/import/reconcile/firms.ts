import { defined, groupBy, present } from '../../basics/collections';
import { quoted, shortlist } from '../../basics/words';
import { FIRM_TABLES, type Firm } from '../../dataset/dataset';
import { refuse } from '../../dataset/input-error';
import { industryOf } from '../../dataset/sectors';
import type { ImportChoices } from '../choices';
import type { Finding } from '../findings';
import { checkLimit } from '../limits';
import type { Records } from '../records';
import type { Matches } from '../report';
import type { Series } from '../series/series';
import type { Source } from '../source';
import { suggestFirm } from '../suggest-firm';
import { type NameKey, nameKey } from '../vocabulary/names';

/** A firm, and all that the files call it. */
interface Entry {
  firm: Firm;
  declared: boolean;
  names: Set<string>;
  /** Its code in each scheme. */
  codes: Map<string, string>;
  sources: Set<Source>;
  series: Series[];
}

class Register {
  readonly entries = new Map<string, Entry>();
  private readonly byKey = new Map<string, { entry: Entry; form?: string }[]>();

  add(firm: Firm, declared: boolean): Entry {
    const entry = {
      firm,
      declared,
      names: new Set<string>(),
      codes: new Map(),
      sources: new Set<Source>(),
      series: [],
    };
    this.entries.set(firm.id, entry);
    checkLimit('firms', this.entries.size, 'The files together');
    return entry;
  }

  call(entry: Entry, names: string[]): void {
    for (const name of names.filter((each) => !entry.names.has(each))) {
      const { key, form } = nameKey(name);
      entry.names.add(name);
      const known = this.byKey.get(key);
      if (known) known.push({ entry, form });
      else this.byKey.set(key, [{ entry, form }]);
    }
  }

  called({ key, form }: NameKey): Entry[] {
    const named = this.byKey.get(key) ?? [];
    const other = new Set(named.filter((each) => form && each.form && each.form !== form).map(({ entry }) => entry));
    return [...new Set(named.map(({ entry }) => entry))].filter((entry) => !other.has(entry));
  }
}

const namesOf = ({ id, name, aliases }: Series): string[] => [...new Set(present([id, name, ...aliases]))];

/** The one firm that has one of these names. Two firms of one table, or with two codes of one kind, are never one. */
function matchFor(series: Series, keys: NameKey[], register: Register, apart: ReadonlySet<string>): Entry | undefined {
  const { scheme, id, source } = series;
  for (const key of keys) {
    const fitting = register.called(key);
    const [entry] = fitting;
    if (fitting.length !== 1 || entry.sources.has(source) || apart.has(entry.firm.id)) continue;
    if (!scheme || (entry.codes.get(scheme) ?? id) === id) return entry;
  }
  return undefined;
}

function enter(source: Source, all: Series[], register: Register, choices: ImportChoices): void {
  const chosen = new Map(choices.firms?.map(({ name, id }) => [name, id]));
  const apart = new Set(choices.firms?.filter(({ name, id }) => name === id).map(({ id }) => id));
  const firms = [...groupBy(all, ({ id }) => id).values()].map((series) => {
    const names = namesOf(series[0]);
    return { series, names, keys: names.map(nameKey), given: present(names.map((name) => chosen.get(name)))[0] };
  });
  const uses = groupBy(
    firms.flatMap(({ keys }) => [...new Set(keys.map(({ key }) => key))]),
    (key) => key,
  );
  for (const { series, given } of firms) register.entries.get(given ?? series[0].id)?.sources.add(source);
  const joined: string[] = [];
  for (const { series, names, keys, given } of firms) {
    const [first] = series;
    const id = given ?? first.id;
    const own = keys.filter(({ key }) => uses.get(key)?.length === 1);
    const exact = register.entries.get(id);
    const match = exact || given ? undefined : matchFor(first, own, register, apart);
    if (match) joined.push(`${quoted(first.id)} as ${match.firm.id}`);
    const entry = exact ?? match ?? register.add({ id, name: id }, false);
    const name = entry.firm.name === entry.firm.id ? (first.name ?? entry.firm.name) : entry.firm.name;
    entry.firm = { ...first.traits, ...entry.firm, name };
    entry.sources.add(source);
    if (first.scheme) entry.codes.set(first.scheme, first.id);
    register.call(entry, [entry.firm.id, ...names]);
    for (const each of series) entry.series.push(Object.assign(each, { id: entry.firm.id }));
  }
  if (joined.length > 0)
    source.note('assumed', `Matched by name: ${shortlist(joined)} (--firm NAME=NAME keeps one apart).`);
}

/** The toolbox's groups take the firms in the order of their columns. */
function assignGroups(entries: Entry[], groups: Records['groups']): void {
  if (groups.length === 0) return;
  const shares = entries.flatMap(({ series }) => series).find(({ table }) => table === 'prices' || table === 'returns');
  const members = entries.filter(({ series }) => series.some(({ source }) => !shares || source === shares.source));
  const total = groups.reduce((sum, { count }) => sum + count, 0);
  if (total !== members.length) {
    refuse({
      place: groups[0].place,
      cause: `The groups count ${total} firms, but the data has ${members.length}.`,
      remedy: 'Correct the counts: they assign the firms in the order of their columns.',
    });
  }
  const sectors = groups.flatMap(({ sector, count }) => Array.from({ length: count }, () => sector));
  const order = new Map(
    shares?.source.grid.rows.find((row) => row.includes(shares.aliases[0]))?.map((cell, at) => [cell, at]),
  );
  const position = ({ series }: Entry): number =>
    order.get(series.find(({ source }) => source === shares?.source)?.aliases[0]) ?? 0;
  for (const [at, { firm }] of members.toSorted((a, b) => position(a) - position(b)).entries())
    firm.sector ??= sectors[at];
}

function assumeSectors({ entries }: Register, listed: Records['firms']): void {
  // Lists of banks and insurers together are headed "Bank Name" too. One known firm of another industry gives that away.
  const isContradicted = listed.some(({ firm, suggested }) => {
    const known = suggested && suggestFirm(firm.name ?? firm.id);
    return known && industryOf(known.sector) !== industryOf(suggested.sector);
  });
  for (const { firm, suggested, source } of isContradicted ? [] : listed) {
    const entry = entries.get(firm.id);
    if (!entry || !suggested || entry.firm.sector !== undefined) continue;
    entry.firm.sector = suggested.sector;
    source.note(
      'assumed',
      `It gives no sector, so its firms were taken to be ${suggested.sector}s, going by ${quoted(suggested.heading)}.`,
    );
  }
}

/** Firms with no table in common whose names start alike, or that the directory knows as one. */
function similarFirms(entries: Entry[]): Matches['similar'] {
  const clues = entries.flatMap((entry) =>
    [...new Set([...entry.names].flatMap((name) => present([nameKey(name).root, suggestFirm(name)?.name])))].map(
      (clue) => ({ entry, clue }),
    ),
  );
  const pairs = new Map<string, string>();
  for (const group of groupBy(clues, ({ clue }) => clue).values()) {
    if (group.length !== 2) continue;
    const [{ entry: first }, { entry: second }] = group;
    const shared = first.series.some((a) => second.series.some((b) => a.table === b.table || a.source === b.source));
    if (!shared && !second.declared) pairs.set(second.firm.id, first.firm.id);
  }
  return [...pairs].map(([name, id]) => ({ name, id }));
}

function unmatched(entries: Entry[], { firms, similar }: Matches): Finding[] {
  const finding = (place: string, message: string): Finding => ({ kind: 'unmatched', place, message });
  const ids = (some: Entry[]): string => shortlist(some.map(({ firm }) => firm.id));
  const undeclared = entries.some(({ declared }) => declared) ? entries.filter(({ declared }) => !declared) : [];
  const idle = entries.filter(({ series }) => series.length === 0);
  const several = new Set(firms.flatMap(({ tables }) => tables)).size > 1;
  const alone = groupBy(
    firms.filter(({ tables }) => several && tables.length === 1),
    ({ tables }) => tables[0],
  );
  return [
    ...(undeclared.length > 0 ? [finding('firms', `Not in the table of firms: ${ids(undeclared)}.`)] : []),
    ...(idle.length > 0 ? [finding('firms', `No table has figures for ${ids(idle)}.`)] : []),
    ...[...alone].map(([table, some]) => finding(table, `In no other table: ${shortlist(some.map(({ id }) => id))}.`)),
    ...similar.map(({ name, id }) =>
      finding('firms', `${quoted(name)} may be ${quoted(id)}, but was kept apart (--firm "${name}=${id}" joins them).`),
    ),
  ];
}

/** Gives each series the id of its firm. */
export function matchFirms(
  all: Series[],
  records: Records,
  choices: ImportChoices,
): { firms: Firm[]; matches: Matches; findings: Finding[] } {
  const register = new Register();
  for (const { firm, aliases } of records.firms) {
    const entry = register.entries.get(firm.id) ?? register.add(firm, true);
    entry.firm = { ...entry.firm, ...firm };
    register.call(entry, [firm.id, firm.name, ...aliases]);
  }
  for (const [source, series] of groupBy(all, (each) => each.source)) enter(source, series, register, choices);
  const entries = [...register.entries.values()];
  assignGroups(entries, records.groups);
  assumeSectors(register, records.firms);
  const firms = entries.map(({ firm, names, series }) => ({
    id: firm.id,
    name: firm.name,
    tables: FIRM_TABLES.filter((table) => series.some((each) => each.table === table)),
    names: [...names],
  }));
  const matches = { firms, similar: similarFirms(entries) };
  return { firms: entries.map(({ firm }) => defined(firm)), matches, findings: unmatched(entries, matches) };
}
