import { type ReactElement, useMemo } from 'react';
import { isProvisional } from '../../analyses/summaries/cross-section';
import { rankFirms } from '../../analyses/summaries/ranking';
import { writeDay } from '../../charts/format';
import { industryOf } from '../../dataset/sectors';
import { toggleFirm, usePlace } from '../../state/navigation';
import { useAsOf, useExploration } from '../exploring/exploration';
import { partOf } from '../exploring/leads';
import { useInsurersOnly } from '../exploring/use-insurers-only';
import { Figure } from './Figure';
import { firmBars } from './firm-bars';

export function LargestContributors(): ReactElement {
  const exploration = useExploration();
  const { date, now } = useAsOf();
  const selected = usePlace((place) => place.firms);
  const [insurersOnly, controls] = useInsurersOnly('top');
  const { lead } = exploration;
  const about = exploration.measure(partOf(lead));
  const chart = useMemo(() => {
    const top = rankFirms(now, exploration.ids, about.id)
      .filter(({ id }) => !insurersOnly || industryOf(exploration.firmOf(id).sector) === 'insurance')
      .filter(({ value }) => value !== 0)
      .slice(0, 10);
    return top.length > 0
      ? firmBars(exploration, top, about, selected)
      : 'No such firm has a figure above zero this week.';
  }, [exploration, now, about, insurersOnly, selected]);
  const subtitle = `${lead.share ? `Share of ${lead.noun}` : lead.label}, ${writeDay(date)}${lead.analysis.closedForm ? '' : '; ≈ marks a rank in doubt'}`;
  return (
    <Figure
      name="largest-contributors"
      title={lead.share ? 'Largest contributors' : 'Most exposed firms'}
      {...{ subtitle, about, chart, controls }}
      provisional={isProvisional(now)}
      onPick={toggleFirm}
    />
  );
}
