import { type ReactElement, useMemo } from 'react';
import { lacksMarket, listedFirms } from '../../analyses/market/needs';
import { largestFirms } from '../../analyses/spillover/members';
import { RETURN_TABLES } from '../../analyses/tables';
import { tail } from '../../analyses/tail';
import type { CorrelationMap, CorrelationQuestion } from '../../analyses/tail/correlations';
import { counted } from '../../basics/words';
import { correlationMap } from '../../charts/correlation-map';
import type { Chart } from '../../charts/figure';
import { writeDay, writeNumber } from '../../charts/format';
import { groupStyles } from '../../charts/groups';
import type { Firm } from '../../dataset/dataset';
import { type GroupLevel, groupOf, UNCLASSIFIED } from '../../dataset/groups';
import { describeProblem } from '../../dataset/input-error';
import { meanCorrelations } from '../../models/correlation';
import { meanOfKnown } from '../../numerics/vectors';
import { toggleFirm, useChoice, usePlace } from '../../state/navigation';
import { usePart } from '../../state/parts';
import { Segmented, Select } from '../../ui/controls';
import { type Exploration, useAsOf, useExploration } from '../exploring/exploration';
import { COMPUTING } from '../exploring/side-results';
import { Figure } from '../figures/Figure';
import { firmFilters } from '../figures/group-series';
import { Lacking } from '../parts/Obstacles';
import { inSectorOrder, sectorsAmong } from './series';

/** A row of more would be thinner than a pixel. */
const MOST_FIRMS = 500;
/** A cluster is named after a group that holds this share of its firms. */
const MOSTLY = 0.75;
const WINDOWS = [
  ['260', 'Year'],
  ['130', 'Half year'],
  ['65', 'Quarter'],
] as const;
const ORDERS = [
  ['clusters', 'Clustered'],
  ['sectors', 'By sector'],
] as const;

const ABOUT = {
  label: 'Correlation map',
  explanation:
    'Each cell is the correlation of two firms’ daily share returns. The columns are the rows’ firms in the same order, and outlined blocks move together.',
  formula: 'Pearson correlation over each pair’s common days; clusters by Ward’s linkage',
  caveat: 'Markets that close at different hours look less correlated than they are.',
};

/** By the sector or industry and the country or region that most of its firms share. */
function clusterName(all: Firm[], members: Firm[]): string {
  if (members.length === 1) return members[0].name;
  const sharedAt = (level: GroupLevel): { label: string; count: number } | undefined =>
    groupStyles(all, level)
      .filter(({ name }) => name !== UNCLASSIFIED && all.some((firm) => groupOf(firm, level) !== name))
      .map(({ name, label }) => ({ label, count: members.filter((firm) => groupOf(firm, level) === name).length }))
      .find(({ count }) => count >= MOSTLY * members.length);
  const shared = [sharedAt('country') ?? sharedAt('region'), sharedAt('sector') ?? sharedAt('industry')].flatMap(
    (group) => group ?? [],
  );
  const mostly = shared.some(({ count }) => count < members.length) ? ', mostly' : '';
  return `${shared.map(({ label }) => label).join(', ') || 'Mixed'}${mostly} (${members.length})`;
}

function mapOf(exploration: Exploration, answer: CorrelationMap, clustered: boolean, selected: string[]): Chart {
  const { dataset, firmOf, sectorOf } = exploration;
  const { firms, correlations, clusters, question } = answer;
  const positions = new Map(firms.map((id, i) => [id, i]));
  const ids = clustered ? firms : question.firms.filter((id) => positions.has(id));
  const [size, order] = [ids.length, ids.map((id) => positions.get(id) as number)];
  const legend = sectorsAmong(exploration, ids);
  const rest = firms.map(firmOf);
  const blocks = clustered
    ? clusters.map((size) => ({ size, label: clusterName(dataset.firms, rest.splice(0, size)) }))
    : legend.map(({ name, label }) => ({ label, size: ids.filter((id) => sectorOf(id).name === name).length }));
  return correlationMap({
    rows: ids.map((id) => ({ id, label: firmOf(id).name, color: sectorOf(id).color, selected: selected.includes(id) })),
    values: correlations.map((_, at) => correlations[order[Math.floor(at / size)] * size + order[at % size]]),
    blocks,
    legend,
  });
}

function MapFigure(): ReactElement {
  const exploration = useExploration();
  const { dataset, firmOf, sourceOf } = exploration;
  const { date } = useAsOf();
  const selected = usePlace((place) => place.firms);
  const market = usePlace((place) => place.settings[tail.id]?.market);
  const listed = useMemo(() => listedFirms(dataset), [dataset]);
  const filters = useMemo(() => firmFilters({ ...exploration, firms: listed }), [exploration, listed]);
  const options = filters.map(({ id, label }) => [id, label] as const);
  const [group, setGroup] = useChoice('mapped', options);
  const [days, setDays] = useChoice('days', WINDOWS);
  const [order, setOrder] = useChoice('order', ORDERS);
  const { firms, capped } = useMemo(() => {
    const all = listed.filter((filters.find(({ id }) => id === group) ?? filters[0]).holds);
    const kept = all.length > MOST_FIRMS ? largestFirms(dataset, all, MOST_FIRMS) : all;
    return { firms: inSectorOrder(dataset.firms, kept).map(({ id }) => id), capped: kept !== all };
  }, [dataset, listed, filters, group]);
  const question: CorrelationQuestion = { date, days: Number(days), firms };
  const { answer, problem, pending } = usePart<CorrelationMap>(
    tail,
    { market, stateVariables: 'none' },
    'correlations',
    question,
  );
  const { chart, subtitle } = useMemo(() => {
    if (!answer) return { chart: problem ? describeProblem(problem) : COMPUTING, subtitle: 'Daily share returns' };
    const span = `Daily share returns over the ${answer.question.days} trading days to ${writeDay(answer.question.date)}`;
    if (answer.firms.length < 2)
      return { chart: 'Fewer than two of these firms have returns on half of those days.', subtitle: span };
    const mean = writeNumber(meanOfKnown(meanCorrelations(answer.correlations, answer.firms.length)), 2);
    return {
      chart: mapOf(exploration, answer, order === 'clusters', selected),
      subtitle: `${span}; ${counted(answer.firms.length, 'firm')}${capped ? ` among the ${MOST_FIRMS} largest` : ''}, with a mean correlation of ${mean}`,
    };
  }, [exploration, answer, problem, order, selected, capped]);
  return (
    <>
      <Figure
        name="correlation-map"
        title="Who moves with whom"
        about={ABOUT}
        provisional={pending}
        source={sourceOf([], RETURN_TABLES).replace(/Default settings\.$/, (usual) =>
          market ? `Settings: market=${market}.` : usual,
        )}
        {...{ chart, subtitle }}
        controls={
          <>
            <Segmented label="Window" value={days} options={WINDOWS} onChange={setDays} />
            <Segmented label="Order" value={order} options={ORDERS} onChange={setOrder} />
            {options.length > 1 && <Select bare label="Firms" value={group} options={options} onChange={setGroup} />}
          </>
        }
        onPick={toggleFirm}
      />
      {answer && answer.leftOut.length > 0 && (
        <details className="card">
          <summary className="muted">Left out of the map: {counted(answer.leftOut.length, 'firm')}</summary>
          <ul className="small notes">
            {answer.leftOut.map(({ firm, text }) => (
              <li key={firm}>
                {firmOf(firm).name}: {text}
              </li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}

export function Correlations(): ReactElement {
  const { dataset } = useExploration();
  const lacking = useMemo(() => lacksMarket(dataset, 'The correlation map needs'), [dataset]);
  return lacking.length > 0 ? <Lacking problems={lacking} /> : <MapFigure />;
}
