import { multifactor } from '../../analyses/multifactor';
import { possibleShocks } from '../../analyses/multifactor/indices';
import { srisk } from '../../analyses/srisk';
import { parseIsoDay } from '../../dataset/calendar';
import { usePlace } from '../../state/navigation';
import type { Wish } from '../../state/runs';
import { useExploration } from '../exploring/exploration';

/** The sliders' assumptions hold for the simulation too, unless it has its own. */
const SHARED = ['capitalRatio', 'decline', 'separateAccounts', 'balanceSheet'];

/** A run per shock that the dataset allows, the world's first. */
export function useShockWishes(date: string | undefined): Wish[] {
  const { dataset } = useExploration();
  const settings = usePlace((place) => place.settings);
  if (date === undefined || srisk.lacks(dataset).length > 0) return [];
  const shared = Object.fromEntries(Object.entries(settings[srisk.id] ?? {}).filter(([key]) => SHARED.includes(key)));
  return possibleShocks(dataset).map((shock) => ({
    analysis: multifactor,
    overrides: { ...shared, ...settings[multifactor.id], date, shock },
  }));
}

/** The runs of the day that the user has asked for; none before that. */
export function useCrashWishes(): Wish[] {
  const asked = usePlace((place) => place.options.crash);
  return useShockWishes(parseIsoDay(asked ?? '') === undefined ? undefined : asked);
}
