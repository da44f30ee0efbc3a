import { type ReactElement, useMemo } from 'react';
import { pairName } from '../../analyses/spillover/metrics';
import { PERCENT, rounded, signed, writeDay } from '../../charts/format';
import { network } from '../../charts/network';
import { toggleFirm, useChoice, usePlace } from '../../state/navigation';
import { Segmented } from '../../ui/controls';
import { measureIn, useAsOf, useExploration } from '../exploring/exploration';
import { figuresOn, whyNoFigures } from '../exploring/side-results';
import { Figure } from '../figures/Figure';
import { type Spilled, sectorsAmong, sourceOn } from './series';

const MOST_ARROWS = 30;
const FLOWS = [
  ['net_pairwise', 'Net'],
  ['pairwise', 'Gross'],
] as const;

export function SpilloverNetwork({ spilled }: { spilled: Spilled }): ReactElement {
  const exploration = useExploration();
  const { date } = useAsOf();
  const selected = usePlace((place) => place.firms);
  const { history, level, series, provisional } = spilled;
  // Two series have a single net flow, which is no network.
  const [metric, setMetric] = useChoice('flows', series.length === 2 ? FLOWS.toReversed() : FLOWS);
  const about = measureIn(exploration.dataset, history, metric);
  const { chart, words } = useMemo(() => {
    const figure = figuresOn(history, date);
    const most = Math.max(1, ...series.map(({ name }) => figure(level, name, 'to_others') || 0));
    const nodes = series.map(({ name, label, color }) => {
      const [to, from, net] = ['to_others', 'from_others', 'net'].map((id) => figure(level, name, id));
      return {
        id: name,
        label,
        color,
        net,
        size: (to || 0) / most,
        selected: level === 'firm' && selected.includes(name),
        details: [
          { label: 'To others', text: PERCENT.text(to) },
          { label: 'From others', text: PERCENT.text(from) },
          { label: 'Net', text: signed(net, PERCENT.text(net)) },
        ],
      };
    });
    const isChosen = ({ from, to }: { from: number; to: number }): boolean =>
      nodes[from].selected || nodes[to].selected;
    const edges = nodes
      .flatMap((a, from) => nodes.map((b, to) => ({ from, to, weight: figure(level, pairName(a.id, b.id), metric) })))
      .filter(({ weight }) => weight > 0)
      .sort((a, b) => Number(isChosen(b)) - Number(isChosen(a)) || b.weight - a.weight);
    if (edges.length === 0) return { chart: whyNoFigures(history, date), words: '' };
    const chosen = edges.filter(isChosen).length;
    const drawn = Math.min(MOST_ARROWS, chosen || edges.length);
    const legend =
      level === 'firm'
        ? sectorsAmong(
            exploration,
            series.map(({ name }) => name),
          )
        : [];
    const which =
      chosen > 0
        ? `The selected firms’ ${drawn} strongest arrows`
        : drawn < edges.length
          ? `The ${drawn} strongest of ${edges.length} arrows`
          : 'All arrows';
    return {
      chart: network({ nodes, edges, drawn, measure: about.label, writer: rounded(PERCENT, 1), legend }),
      words: `. ${which}, the widest ${PERCENT.text(edges[0].weight)}. Filled circles are net sources, and larger ones pass on more`,
    };
  }, [exploration, history, date, level, series, metric, about.label, selected]);
  return (
    <Figure
      name="spillover-network"
      title="Who passes shocks to whom"
      subtitle={`${about.label}, ${writeDay(date)}${words}`}
      {...{ about, chart, provisional }}
      source={sourceOn(spilled, date)}
      controls={<Segmented label="Flows" value={metric} options={FLOWS} onChange={setMetric} />}
      onPick={level === 'firm' ? toggleFirm : undefined}
    />
  );
}
