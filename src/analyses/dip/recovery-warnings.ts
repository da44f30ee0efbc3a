import type { FirmHistory, History } from './history';
import type { DipSettings } from './settings';

export const DEFAULT_RECOVERIES = { bankRecovery: 0.57, insurerRecovery: 0.72 };
const RECOVERY_SETTINGS = ['bankRecovery', 'insurerRecovery'] as const;

/** Where the recovery rates are not those that the user would expect. */
export function recoveryWarnings({ firms }: History, scope: Set<string>, settings: DipSettings): string[] {
  const reporting = new Set(firms.filter((own) => own.coreLiabilities.dates.length > 0).map((own) => own.industry));
  const inScope = firms.filter(({ firm }) => scope.has(firm.id));
  const settingOf = ({ industry }: FirmHistory): string =>
    industry === 'insurance' ? 'insurerRecovery' : 'bankRecovery';

  const warnings = RECOVERY_SETTINGS.filter(
    (key) =>
      settings[key] !== DEFAULT_RECOVERIES[key] &&
      inScope.some((own) => settingOf(own) === key && reporting.has(own.industry)),
  ).map(
    (key) =>
      `The setting "${key}" has no effect where an industry reports core liabilities: its recovery rate comes from those.`,
  );
  if (!reporting.has('other') && inScope.some(({ firm }) => firm.sector === undefined)) {
    warnings.push('Firms with no sector count as neither banks nor insurers, and take the setting "bankRecovery".');
  }
  return warnings;
}
