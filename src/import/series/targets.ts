import { present } from '../../basics/collections';
import { quoted } from '../../basics/words';
import { isFirmTable } from '../../dataset/dataset';
import { isRecordRole, type Role } from '../choices';
import type { Source } from '../source';
import { contractIn, type QuoteSide, sideIn } from '../vocabulary/contracts';
import { isSecurity, marketTableOf, type NamedRole, roleMentioned, roleNamed } from '../vocabulary/roles';
import type { Description } from './describe';
import type { Target } from './series';

/** What the user, or else the names and titles, say that a table holds. */
export interface Hint {
  role: Target | 'unused';
  strength: 'given' | 'named' | 'mentioned';
  /** The words that mention it. */
  from?: string;
  /** It is named as one side of the quotes of credit default swaps, so it holds no quotes of shares. */
  side?: QuoteSide;
}

/** Where a series goes, or why it goes nowhere. With neither, the user has to say. */
export interface Placement {
  table?: Target;
  leftOut?: string;
  /** Only the hint put it there. */
  byHint?: boolean;
}

const QUOTED_TABLES: Target[] = ['cds', 'indices', 'rates', 'fx', 'state_variables', 'gdp'];

/** Bloomberg's senior five-year contracts, such as CJPM1U5. */
const CDS_TICKER = /^C[A-Z\d]{2,5}1[UEJ]5( \w+)? (curncy|corp)$/i;
const NO_SHARE = /^[^a-z]+ (Curncy|CURNCY|Corp|Govt|Comdty)$/;

function seriesRole(role: NamedRole | Role | undefined): Hint['role'] | undefined {
  return role === undefined || role === 'mixed' || isRecordRole(role) ? undefined : role;
}

export function hintOf({ role, named, names, quotes }: Source, titles: string[][]): Hint | undefined {
  const [given, byName] = [seriesRole(role), seriesRole(named)];
  if (given) return { role: given, strength: 'given', side: given === 'cds' ? quotes?.side : undefined };
  const mention = (text: string): Hint['role'] | undefined => seriesRole(roleNamed(text) ?? roleMentioned(text));
  const plainTitles = titles.map((row) => row.filter((text) => !isSecurity(text)).join(' '));
  const spreadsBy =
    quotes &&
    (quotes.spreadsBy ?? plainTitles.find((title) => sideIn(title) === quotes.side && mention(title) === 'cds'));
  if (spreadsBy) return { role: 'cds', strength: 'named', from: spreadsBy, side: quotes.side };
  if (byName) return { role: byName, strength: 'named' };
  const from = present([names.sheet, ...plainTitles, names.file, names.folder]).find(mention);
  const mentioned = from === undefined ? undefined : mention(from);
  return mentioned && { role: mentioned, strength: 'mentioned', from };
}

export function titlesWithoutContracts(titles: string[][]): string[] {
  return titles.map((row) =>
    row.filter((text) => !(/ (SNR|SUB) /.test(text) && contractIn(text, { expected: false }))).join(' '),
  );
}

const isShare = ({ written = '' }: Description): boolean => /^\S+ [A-Z]{2} equity$/i.test(written);

function unaided(series: Description, hint: Hint | undefined, declared: boolean): Placement {
  const { field, fieldName, written = '' } = series;
  const role = hint?.role;
  const spreads = series.swap || series.contract.senior !== undefined || series.contract.clause !== undefined;
  if (field?.table === 'unused') return { leftOut: 'No analysis uses this field.' };
  if (!field && fieldName) return { leftOut: 'Tailwatch does not know this field (--column maps it).' };
  if (field && field.table !== 'quote' && field.table !== 'value') {
    const side = field.table === 'bid' || field.table === 'ask';
    return { table: side && (spreads || hint?.side || (role === 'cds' && !isShare(series))) ? 'cds' : field.table };
  }
  if (spreads) return { table: 'cds' };
  if (role === 'unused' && field?.table !== 'quote') return { leftOut: 'No analysis uses these figures.' };
  const firm = hint && hint.strength !== 'mentioned';
  const market =
    declared || (firm && !isFirmTable(role)) ? undefined : (marketTableOf(written) ?? marketTableOf(series.name ?? ''));
  const beside = role === 'prices' || role === 'returns' || !isFirmTable(role) || market === 'rates';
  if (market && beside) return { table: market };
  if (CDS_TICKER.test(written) && (!role || field?.table === 'quote')) return { table: 'cds' };
  if (field?.table === 'quote') {
    const quoted =
      role !== undefined && role !== 'unused' && QUOTED_TABLES.includes(role) && !(isShare(series) && !firm);
    if (quoted) return { table: role, byHint: true };
    return NO_SHARE.test(written) ? {} : { table: 'prices' };
  }
  if (role === undefined || role === 'unused') return isShare(series) ? { table: 'prices' } : {};
  return { table: role, byHint: true };
}

/** Places all the series of one table. A role that the user gave takes the columns that suit it best, and no others. */
export function placeAll(all: Description[], hint: Hint | undefined, declared: ReadonlySet<string>): Placement[] {
  if (hint?.role === 'characteristics') return all.map(() => ({ table: 'characteristics' }));
  const placements = all.map((series) => unaided(series, hint, declared.has(series.id ?? '')));
  if (!hint || hint.role === 'unused') return placements;
  const { role, strength } = hint;
  const oneField = new Set(all.map(({ fieldName }) => fieldName)).size === 1;
  if (strength !== 'given') {
    const unknown = oneField && all.every(({ field, fieldName }) => fieldName && !field);
    return unknown ? all.map(() => ({ table: role, byHint: true })) : placements;
  }
  const other = { leftOut: `The table was given as ${quoted(role)}, and this column holds something else.` };
  if (placements.some(({ table }) => table === role)) {
    return placements.map((placement) =>
      isFirmTable(placement.table) && placement.table !== role ? other : placement,
    );
  }
  return all.map(({ field }) => (oneField || field?.table === 'quote' ? { table: role } : other));
}
