import type { Dataset, Firm } from '../../dataset/dataset';
import { groupOf } from '../../dataset/groups';
import { InputError } from '../../dataset/input-error';
import { industryOf } from '../../dataset/sectors';
import { meanOfKnown } from '../../numerics/vectors';
import { scopedFirms } from '../tail/fits';
import { MOST_SERIES, type SpilloverSettings } from './settings';

/** The firms behind one series. */
export interface Basket {
  /** As in the results. */
  name: string;
  /** In a sentence. */
  label: string;
  firms: Firm[];
}

/** The largest of each industry in turn, by mean market cap or else by length of history, so that banks do not crowd insurers out. */
export function largestFirms({ tables }: Dataset, firms: Firm[], count: number): Firm[] {
  const sized = firms.map((firm) => {
    const quotes = tables.prices?.columns.get(firm.id) ?? tables.returns?.columns.get(firm.id);
    return {
      firm,
      industry: industryOf(firm.sector),
      cap: meanOfKnown(tables.market_caps?.columns.get(firm.id)?.filter((cap) => cap > 0) ?? []) || 0,
      days: quotes?.filter(Boolean).length ?? 0,
    };
  });
  const taken = { banking: 0, insurance: 0, other: 0 };
  const turns = sized
    .sort((a, b) => b.cap - a.cap || b.days - a.days)
    .map(({ firm, industry }) => ({ firm, turn: taken[industry]++ }));
  const kept = new Set(
    turns
      .sort((a, b) => a.turn - b.turn)
      .slice(0, count)
      .map(({ firm }) => firm),
  );
  return firms.filter((firm) => kept.has(firm));
}

/** Sorted by name. There may be too few or too many for a model. */
export function basketsOf(
  dataset: Dataset,
  { between, scope, largest }: Pick<SpilloverSettings, 'between' | 'scope' | 'largest'>,
): Basket[] {
  const firms = scopedFirms(dataset, scope);
  if (between === 'firm') {
    const kept = largest > 0 ? largestFirms(dataset, firms, largest) : firms;
    return kept.map((firm) => ({ name: firm.id, label: firm.name, firms: [firm] }));
  }
  return [...new Set(firms.map((firm) => groupOf(firm, between)))]
    .filter((name) => between === 'sector' || name !== 'other')
    .sort()
    .map((name) => ({
      name,
      label: `the ${between} "${name}"`,
      firms: firms.filter((firm) => groupOf(firm, between) === name),
    }));
}

export function checkCount(baskets: Basket[], { between }: SpilloverSettings): void {
  if (baskets.length > MOST_SERIES) {
    throw new InputError({
      place: 'Setting "between"',
      cause: `There are ${baskets.length} series, and the limit is ${MOST_SERIES}.`,
      remedy: 'Choose fewer with "scope" or "largest", or set "between" to industry.',
    });
  }
  if (baskets.length >= 2) return;
  const wanted = between === 'industry' ? 'both banks and insurers' : `two or more ${between}s`;
  throw new InputError({
    place: 'Setting "between"',
    cause: `Spillovers need ${wanted} with share prices, and there is ${baskets.length > 0 ? `only ${baskets[0].label}` : 'neither'}.`,
    remedy:
      between === 'firm'
        ? 'Widen "scope", or raise "largest".'
        : 'Give the firms their sectors, widen "scope", or set "between" to firm.',
  });
}
