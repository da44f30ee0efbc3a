import { checksBehind, concerns } from '../../analyses/checks-behind';
import { FIRST_INDEX } from '../../analyses/market/market';
import { analysisNamed } from '../../analyses/registry';
import type { Results } from '../../analyses/results';
import { withDefaults } from '../../analyses/settings';
import { counted } from '../../basics/words';
import type { AnsweredCheck } from '../../checks/answers';
import type { Dataset, TableName } from '../../dataset/dataset';
import type { Edits } from '../../project/project';
import { PAGE_SETTINGS } from '../../state/histories';
import { checksLine } from './check-remarks';

export interface Checked {
  dataset: Dataset;
  checks: AnsweredCheck[];
  edits: Pick<Edits, 'exclusions' | 'corrections'>;
}

/**
 * The data's source, the checks that the figures rest on, and the settings that differ from the defaults. `read` are
 * the tables that a figure takes values from directly, besides those behind its results.
 */
export function sourceLine({ dataset, checks, edits }: Checked, shown: Results[], read: TableName[] = []): string {
  const { name, source, simulated, tables } = dataset;
  const behind = new Set(shown.flatMap((results) => checksBehind(checks, results)));
  const used = [...read, ...shown.flatMap(({ analysis, settings }) => analysisNamed(analysis).tables(settings))];
  const corrections = edits.corrections.filter(({ table }) => used.includes(table)).length;
  const remarks = checksLine(
    checks.filter((check) => behind.has(check) || concerns(check, read)),
    dataset,
  );
  const exclusions = edits.exclusions.length;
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
  const byHand = corrections > 0 ? `; ${counted(corrections, 'correction')} by hand` : '';
  const settings = changed.length > 0 ? `Settings: ${[...new Set(changed)].join(', ')}` : 'Default settings';
  return `Source: ${mark}${(source || name).replace(/\.$/, '')}${excluded}${byHand}. ${remarks.map((remark) => `${remark} `).join('')}${onFirst ? `Market: ${firstIndex}. ` : ''}${settings}.`;
}
