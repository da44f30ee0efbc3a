import { type ReactElement, useMemo } from 'react';
import { crossSections } from '../../analyses/summaries/cross-section';
import { PERCENT } from '../../charts/format';
import { timeChart } from '../../charts/time-chart';
import { type BalanceSheetTiming, balanceOn, coreLiabilityReports, withCarry } from '../../dataset/balance-sheet';
import { addFiles } from '../../state/opening';
import { Button } from '../../ui/controls';
import { type Exploration, useAsOf, useExploration } from '../exploring/exploration';
import { Figure } from '../figures/Figure';
import { groupSeries, groupsInScope, membersOf } from '../figures/group-series';
import { pickFiles } from '../parts/pick-files';

/** Over the firms in the sample that report core liabilities. */
function coreShares(exploration: Exploration, industry: string): Float64Array {
  const { dataset, results, ids } = exploration;
  const names = membersOf(exploration, 'industry', industry).map((i) => ids[i]);
  const reports = names.map((id) => coreLiabilityReports(withCarry(dataset, results.settings), id));
  return Float64Array.from(
    crossSections(results, { level: 'firm', names, metric: 'liabilities' }),
    (liabilities, t) => {
      let [core, total] = [0, 0];
      liabilities.forEach((all, i) => {
        const own = balanceOn(reports[i], results.dates[t], results.settings.balanceSheet as BalanceSheetTiming);
        if (Number.isNaN(own + all)) return;
        core += own;
        total += all;
      });
      return Math.min(1, core / total);
    },
  );
}

export function LiabilityStructure(): ReactElement {
  const exploration = useExploration();
  const { date } = useAsOf();
  const known = exploration.dataset.tables.core_liabilities !== undefined;
  const series = useMemo(
    () =>
      groupsInScope(exploration, 'industry').map(({ name, label, color }) => ({
        label,
        color,
        values: coreShares(exploration, name),
      })),
    [exploration],
  );
  const chart = useMemo(
    () => timeChart({ dates: exploration.results.dates, series, writer: PERCENT, max: 1, asOf: date, height: 200 }),
    [exploration, series, date],
  );
  return (
    <Figure
      name="liability-structure"
      title="Liability structure"
      subtitle="Deposits and technical provisions, as a share of liabilities"
      chart={
        known ? chart : 'This needs a “core_liabilities” table. Without one, recovery rates come from the settings.'
      }
      controls={
        !known && !exploration.dataset.simulated && <Button onPress={() => pickFiles(addFiles)}>Add files…</Button>
      }
    />
  );
}

export function Recovery(): ReactElement {
  const exploration = useExploration();
  const { date } = useAsOf();
  const about = exploration.measure('recovery');
  const chart = useMemo(
    () =>
      timeChart({
        dates: exploration.results.dates,
        series: groupSeries(exploration, 'industry', 'recovery'),
        writer: about.writer,
        max: 1,
        asOf: date,
        height: 200,
      }),
    [exploration, about, date],
  );
  return (
    <Figure
      name="recovery-rates"
      title="Recovery rates"
      subtitle="What creditors get back in a default, as a share of liabilities"
      {...{ about, chart }}
    />
  );
}
