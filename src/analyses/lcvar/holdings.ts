import type { Dataset, Firm } from '../../dataset/dataset';
import { InputError } from '../../dataset/input-error';
import { listedFirms } from '../market/needs';
import { firmsInScope } from '../scope';
import { AUTO, EQUAL, type LcvarSettings } from './settings';

export const MOST_FIRMS = 10;

export interface Holding {
  firm: Firm;
  amount: number;
}

/** The firms with prices, returns, or both bids and asks, sorted by id. */
export function pricedFirms(dataset: Dataset): Firm[] {
  const listed = new Set(listedFirms(dataset));
  const { bid, ask } = dataset.tables;
  const isQuoted = ({ id }: Firm): boolean =>
    [bid, ask].every((table) => table?.columns.get(id)?.some((quote) => quote > 0));
  return dataset.firms.filter((firm) => listed.has(firm) || isQuoted(firm)).sort((a, b) => (a.id < b.id ? -1 : 1));
}

/** In the order written. An id may itself hold commas, and goes before a group of the same name. */
function idsIn(firms: Firm[], scope: string): string[] {
  const known = new Set(firms.map(({ id }) => id));
  const pieces = scope.split(',');
  const ids: string[] = [];
  while (pieces.length > 0) {
    const joined = (count: number): string => pieces.slice(0, count).join(',').trim();
    const count = pieces.findLastIndex((_, last) => known.has(joined(last + 1))) + 1;
    ids.push(...(count > 0 ? [joined(count)] : firmsInScope(firms, joined(1))));
    pieces.splice(0, Math.max(count, 1));
  }
  return [...new Set(ids)];
}

function refusal(cause: string): InputError {
  return new InputError({
    place: 'Setting "amounts"',
    cause,
    remedy: `Give ${EQUAL}, a positive number for each firm of the scope in its order (3,1), or pairs (AIG:3,MET:1).`,
  });
}

/** Names are absent from a plain list of numbers. */
function parseAmounts(text: string): { name?: string; amount: number }[] {
  const named = /[:=]/.test(text);
  const entries = named ? text.split(/(?<=[:=][^,:=]*),/) : text.split(',');
  return entries.map((entry) => {
    const [, name, number = entry] = (named && /^(.+)[:=]([^:=]*)$/s.exec(entry)) || [];
    const amount = Number(number);
    if (!(amount > 0 && amount < 1e100) || named !== (name !== undefined))
      throw refusal(`"${entry.trim()}" is not a positive amount${named ? ' with its firm' : ''}.`);
    return { name: name?.trim(), amount };
  });
}

/** The portfolio in the order written; undefined if it is left to be chosen month by month. */
export function holdingsOf(
  dataset: Dataset,
  { scope, amounts }: Pick<LcvarSettings, 'scope' | 'amounts'>,
): Holding[] | undefined {
  const firms = pricedFirms(dataset);
  const entries = amounts === EQUAL ? undefined : parseAmounts(amounts);
  const named = entries?.[0].name === undefined ? undefined : entries.map(({ name = '' }) => idNamed(firms, name));
  if (scope === AUTO && entries && !named) throw refusal('Numbers alone do not say which firms are held.');
  if (scope === AUTO && !named && firms.length > MOST_FIRMS) return undefined;
  const ids = scope === AUTO ? (named ?? firms.map(({ id }) => id)) : idsIn(firms, scope);
  if (ids.length > MOST_FIRMS) {
    throw new InputError({
      place: `Setting "${scope === AUTO ? 'amounts' : 'scope'}"`,
      cause: `It takes in ${ids.length} firms, and a portfolio holds ${MOST_FIRMS} at most.`,
      remedy: `Give up to ${MOST_FIRMS} firm ids separated by commas, such as ${ids.slice(0, 3).join(',')}.`,
    });
  }
  const odd = named?.find((id, i) => !ids.includes(id) || named.indexOf(id) < i);
  if (odd !== undefined) throw refusal(`"${odd}" is ${ids.includes(odd) ? 'given twice' : 'not in the scope'}.`);
  if (entries && entries.length !== ids.length)
    throw refusal(`The number of amounts is ${entries.length}, and that of firms in the scope ${ids.length}.`);
  return ids.map((id, i) => ({
    firm: firms.find((firm) => firm.id === id) as Firm,
    amount: entries?.[named?.indexOf(id) ?? i].amount ?? 1,
  }));
}

function idNamed(firms: Firm[], name: string): string {
  const firm = firms.find(({ id }) => id === name) ?? firms.find(({ id }) => id.toLowerCase() === name.toLowerCase());
  if (!firm) throw refusal(`"${name}" is no firm with prices in this dataset.`);
  return firm.id;
}
