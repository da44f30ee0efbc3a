import type { ReactElement, ReactNode } from 'react';
import type { Estimate, Fitted, Matching } from '../../analyses/drivers/estimate';
import { barChart } from '../../charts/bar-chart';
import { type FigureTable, writtenTable } from '../../charts/figure';
import { PERCENT, writeNumber } from '../../charts/format';
import { SERIES_COLORS } from '../../charts/groups';
import { writeFigure, writeP } from '../../charts/journal';
import { Figure } from '../figures/Figure';

interface Props {
  model: Fitted;
  source: string;
}

const inWords = (labels: string[], rows: string[][]): { table(): FigureTable } => ({
  table: () => writtenTable(labels, rows),
});

function Matches({ model: { number, outcome }, source, matching }: Props & { matching: Matching }): ReactElement {
  const { balance, withRepeats, uniqueControls, unmatched, treatment } = matching;
  const comparisons = {
    'Matches, with repeats': withRepeats,
    'Matches, each once': uniqueControls,
    'All controls': unmatched,
  };
  return (
    <>
      <Figure
        name={`balance-${number}`}
        title={`Balance of the matching in (${number})`}
        subtitle={`Means by “${treatment}”, and their gaps in standard deviations of the treated. Under 0.1 is usually taken as balanced`}
        source={source}
        provisional={false}
        chart={inWords(
          ['Variable', 'Treated', 'All controls', 'Matches', 'Gap before', 'Gap after'],
          balance.map(({ label, treated, controls, matched, before, after }) => [
            label,
            ...[treated, controls, matched].map((mean) => writeFigure(mean)),
            ...[before, after].map((gap) => writeNumber(gap, 3)),
          ]),
        )}
      />
      <Figure
        name={`matching-tests-${number}`}
        title={`Tests of the matching in (${number})`}
        subtitle={`${outcome} of the controls, and the treated’s gap over them. Both tests take the rows as independent`}
        source={source}
        provisional={false}
        chart={inWords(
          ['Controls', 'Rows', 'Mean', 'Gap', 'Welch, p', 'Wilcoxon, p'],
          Object.entries(comparisons).map(([label, { counts, means, difference, welch, wilcoxon }]) => [
            label,
            writeNumber(counts[1]),
            writeFigure(means[1]),
            writeFigure(difference),
            writeP(welch.p),
            writeP(wilcoxon.p),
          ]),
        )}
      />
    </>
  );
}

function Shares({ model, source, shares }: Props & Required<Pick<Estimate, 'shares'>>): ReactElement {
  const sorted = shares.toSorted((a, b) => b.share - a.share);
  return (
    <Figure
      name={`variance-shares-${model.number}`}
      title={`What accounts for the variance in (${model.number})`}
      subtitle={`Each term’s partial sum of squares of ${model.outcome}, as a share of the sum of them all`}
      source={source}
      provisional={false}
      chart={barChart({
        measure: 'Share',
        writer: PERCENT,
        bars: sorted.map(({ name, label, share }) => ({ id: name, label, value: share, color: SERIES_COLORS[0] })),
        table: () => ({
          columns: [{ label: 'Term' }, { label: 'Share', writer: PERCENT }],
          rows: sorted.map(({ label, share }) => [label, share]),
        }),
      })}
    />
  );
}

/** What an estimator gives beyond its column of the table. */
export function Diagnostics(props: Props): ReactNode {
  const { matching, shares } = props.model.estimate ?? {};
  return matching ? <Matches {...props} matching={matching} /> : shares && <Shares {...props} shares={shares} />;
}
