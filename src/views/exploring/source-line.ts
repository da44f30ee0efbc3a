import { FIRST_INDEX } from '../../analyses/market/market';
import { analysisNamed } from '../../analyses/registry';
import type { Results } from '../../analyses/results';
import { withDefaults } from '../../analyses/settings';
import { counted } from '../../basics/words';
import type { Dataset } from '../../dataset/dataset';
import { PAGE_SETTINGS } from '../../state/histories';

/** The data's source, and the settings of these results that differ from the defaults. */
export function sourceLine({ name, source, simulated, tables }: Dataset, exclusions: number, shown: Results[]): string {
  const changed = shown.flatMap(({ analysis, settings }) => {
    const defaults = withDefaults(analysisNamed(analysis), PAGE_SETTINGS[analysis] ?? {});
    return Object.entries(settings).flatMap(([key, value]) => (value === defaults[key] ? [] : `${key}=${value}`));
  });
  const [firstIndex] = tables.indices?.columns.keys() ?? [];
  const onFirst = shown.some(
    ({ analysis, settings }) => settings.market === FIRST_INDEX && !analysisNamed(analysis).onDemand,
  );
  const mark = simulated && !/^simulated/i.test(source) ? 'Simulated; ' : '';
  const excluded = exclusions > 0 ? `; ${counted(exclusions, 'suspect')} excluded` : '';
  const settings = changed.length > 0 ? `Settings: ${[...new Set(changed)].join(', ')}` : 'Default settings';
  return `Source: ${mark}${(source || name).replace(/\.$/, '')}${excluded}. ${onFirst ? `Market: ${firstIndex}. ` : ''}${settings}.`;
}
