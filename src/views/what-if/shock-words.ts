import { hits, type Shock, type ShockKind } from '../../analyses/what-if/shocks';
import { PERCENT, writeNumber } from '../../charts/format';
import type { Exploration } from '../exploring/exploration';
import { firmFilters } from '../figures/group-series';

export const KIND_LABELS: Record<ShockKind, string> = {
  spreads: 'Scale spreads',
  correlations: 'Scale correlations',
  liabilities: 'Scale liabilities',
  recovery: 'Scale recovery',
  threshold: 'Move the threshold',
  hold: 'Hold the threshold',
  remove: 'Remove',
  default: 'Let default',
};

/** What a shock of each kind starts at. */
export const FIRST_VALUES: Record<ShockKind, number> = {
  spreads: 2,
  correlations: 1.25,
  liabilities: 0.5,
  recovery: 0.75,
  threshold: 0.15,
  hold: 0,
  remove: 0,
  default: 0,
};

/** The groups, and then the firms, that a shock can be aimed at. */
export function targetsOf(exploration: Exploration): [string, string][] {
  const groups = firmFilters(exploration).filter(({ id }) => id !== 'gsifi');
  const firms = exploration.firms.toSorted((a, b) => a.name.localeCompare(b.name));
  return [
    ...groups.map(({ id, label }): [string, string] => [id, label]),
    ...firms.map(({ id, name }): [string, string] => [`firm:${id}`, name]),
  ];
}

export function describeShocks(shocks: Shock[], targets: [string, string][]): string {
  const names = new Map(targets);
  const phrases = shocks.map(({ kind, value, target }) => {
    const name = names.get(target)?.replace(/^All /, 'all ') ?? target;
    if (kind === 'threshold') return `threshold at ${PERCENT.tick(value)}`;
    if (kind === 'hold') return 'threshold’s amount held';
    if (kind === 'remove') return `without ${name}`;
    return kind === 'default' ? `${name} defaults` : `${kind} of ${name} × ${writeNumber(value, 0, 6)}`;
  });
  return phrases.join('; ') || 'no shock';
}

/** The shocks that reach no firm of the week's sample. */
export function idleShocks(shocks: Shock[], { firmOf }: Exploration, sample: string[]): Shock[] {
  return shocks.filter((shock) => !sample.some((id) => hits(shock, firmOf(id))));
}
