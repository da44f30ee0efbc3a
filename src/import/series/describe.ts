import { defined, present } from '../../basics/collections';
import { type Source, stemOf } from '../source';
import type { Block, Column } from '../table/blocks';
import { identifies, type Key, type RowGroup } from '../table/long';
import { bareTerms, type Contract, contractIn, termsIn } from '../vocabulary/contracts';
import { isSurelyField } from '../vocabulary/fields';
import { labelOf } from '../vocabulary/labels';
import { firmInName, isSecurity } from '../vocabulary/roles';
import { keyOf, spacedWords } from '../vocabulary/words';
import { type Part, type RowContext, readRow } from './headings';
import type { Series } from './series';

/** All that the headings say of a series. */
export interface Description
  extends Pick<Series, 'name' | 'aliases' | 'scheme' | 'traits' | 'field' | 'fieldName' | 'contract' | 'measure'> {
  id?: string;
  /** The id as the file writes it. */
  written?: string;
  /** The id is only an abbreviation out of a contract's code. */
  coded: boolean;
  /** The headings name a credit default swap. */
  swap: boolean;
}

type Context = Omit<RowContext, 'label'>;

/** For each column, what its header cells say, those that best tell the columns apart first. */
export function columnParts(block: Block, columns: Column[], keys: Key[], context: Context): Part[][] {
  // "Country" over the dates of a table with one header row introduces names.
  const labels = block.labels.length === 1 && block.labels[0] === 'country' ? [undefined] : block.labels;
  const rows = labels.map((label, at) => {
    const texts = columns.map(({ heads }) => heads[at]);
    const parts = readRow(texts, { ...context, label, lower: at > 0, fields: identifies(keys[0]) });
    const distinct = new Set(present(parts.map(({ name }) => name))).size;
    const scheme = label === 'code' ? 'code' : undefined;
    return { parts: parts.map((part) => ({ ...part, scheme })), order: -2 * distinct - (at === block.main ? 1 : 0) };
  });
  rows.sort((a, b) => a.order - b.order);
  return columns.map(({ spans }, at) => {
    const own: Part[] = rows.map(({ parts }) => parts[at]);
    const named = own.some(({ name }) => name !== undefined) || identifies(keys[0]);
    const fielded = own.some(({ fieldName }) => fieldName !== undefined);
    const fields = spans.filter((text) => isSurelyField(text) || /^cds$/i.test(text));
    const firms = spans.filter((text) => !fields.includes(text));
    const lacking = [
      named ? undefined : (firms.find(isSecurity) ?? firms[0]),
      fielded || context.verbatim ? undefined : fields[0],
    ];
    return [...own, ...present(lacking).flatMap((text) => readRow([text], context))];
  });
}

/** For each group of rows, what its keys say. */
export function groupParts(keys: Key[], groups: RowGroup[], context: Context): Part[][] {
  const byKey = keys.map((key, at) => {
    const texts = groups.map((group) => group.texts[at]);
    const distinct = [...new Set(texts)];
    const fields = key.label === 'field' && identifies(keys[0]);
    const parts = readRow(distinct, { ...context, label: key.label, fields });
    const scheme = key.label === 'code' ? keyOf(key.heading) : undefined;
    const byText = new Map(distinct.map((text, position) => [text, { ...parts[position], scheme }]));
    return texts.map((text): Part => byText.get(text) ?? {});
  });
  return groups.map((_, at) => byKey.map((parts) => parts[at]));
}

/** "AIG US Equity" is AIG, "ALV GY Equity" ALV GY and "SPX Index" SPX. */
export function shortId(name: string, declared: ReadonlySet<string>): string {
  return isSecurity(name) && !declared.has(name) ? name.replace(/( US)? \S+$/, '') : name;
}

export function describe(parts: Part[], declared: ReadonlySet<string>): Description {
  const named = parts.filter((part): part is Part & { name: string } => Boolean(part.name));
  const swap = parts.some(({ contract, name }) => contract && name !== undefined);
  // A contract's code differs between the contracts of one firm, so the issuer's name identifies it.
  const issuer = named.find(({ contract, coded }) => contract && !coded);
  const chosen =
    named.find(({ name }) => declared.has(name)) ??
    issuer ??
    named.find(({ scheme, name, coded }) => !coded && (scheme || isSecurity(name))) ??
    named.find(({ coded }) => !coded) ??
    named[0];
  const others = named.filter((part) => part !== chosen && !part.coded && !(issuer && part.scheme));
  const known = parts.filter(({ field }) => field);
  const fielded =
    known.find(({ field }) => field?.table !== 'value' && field?.table !== 'quote') ??
    known.find(({ field }) => field?.table === 'quote');
  // A row whose field is unknown is not made known by standing under "Value".
  const { field, fieldName } = fielded ?? parts.find((part) => part.fieldName && !part.field) ?? known[0] ?? {};
  const merged = <Key extends 'traits' | 'contract' | 'measure'>(key: Key): Description[Key] =>
    Object.assign({}, ...parts.map((part) => part[key]).reverse());
  const scale = known.find((part) => part.field?.scale)?.field?.scale;
  const tenor = known.find((part) => part.field?.tenor)?.field?.tenor;
  return {
    id: chosen && shortId(chosen.name, declared),
    written: chosen?.name,
    name: (others.find(({ scheme }) => !scheme) ?? others.find(({ scheme }) => scheme?.includes('tic')))?.name,
    aliases: [...present([chosen?.name]), ...others.map(({ name }) => name)],
    scheme: chosen?.scheme,
    coded: chosen?.coded ?? false,
    swap,
    field,
    fieldName,
    traits: merged('traits'),
    contract: tenor ? { ...merged('contract'), tenor } : merged('contract'),
    measure: scale ? { scale, ...merged('measure') } : merged('measure'),
  };
}

/** Titles that say "Security, AIG US Equity" or "Currency: EUR". */
export function titleParts(titles: string[][], context: Context): Part[] {
  return titles.flatMap((row) => {
    const [key, value] = row.length === 1 ? row[0].split(/: +/, 2) : row;
    const label = row.length <= 2 && value !== undefined ? labelOf(key) : undefined;
    if (label) return readRow([value], { ...context, label });
    return row.filter(isSecurity).map((name) => ({ name }));
  });
}

/** The tenor and tier that a sheet of spreads is named after, as in a workbook with a sheet for each. */
export function termsAround({ names }: Source, titles: string[][]): Contract {
  const texts = present([names.file, ...titles.map((row) => row.join(' ')), names.sheet]);
  return Object.assign({}, ...texts.map(termsIn));
}

/** As `termsAround`, for the folders of a table. A study's folder may be called "sub sample" or "10 years of data". */
export function termsOfFolders({ path, names }: Source): Contract {
  const folders = path.slice(0, names.sheet === undefined ? -1 : -2);
  const { tenor, senior }: Contract = Object.assign(
    {},
    ...folders.map((name) => bareTerms(name) ?? (/\bcds\b/.test(spacedWords(name)) ? termsIn(name) : {})),
  );
  const overruled = path.slice(folders.length).some((name) => /\b(snr|sr|senior)\b/.test(spacedWords(name)));
  return defined({ tenor, senior: senior === false && !overruled ? false : undefined });
}

/** The firm of a table whose headings name none: the sheet's, the file's, or the title's. */
export function standInName({ names }: Source, titles: string[][]): string {
  const lone = titles.filter((row) => row.length === 1).map(([text]) => text.split(' | ')[0]);
  const title = lone.find((text) => /^[A-Z][A-Z\d.]+$/.test(text)) ?? lone[0];
  const firmIn = (text = ''): string | undefined => firmInName(contractIn(text, { expected: true })?.issuer ?? text);
  const issuer = title && contractIn(title, { expected: false })?.issuer;
  return (
    firmIn(names.sheet) ||
    issuer ||
    firmIn(names.file) ||
    firmIn(title) ||
    firmIn(stemOf(names.folder ?? '')) ||
    names.file
  );
}
