import { type ReactElement, type ReactNode, useMemo } from 'react';
import { associationsOf } from '../../analyses/drivers/associations';
import type { Fitted } from '../../analyses/drivers/estimate';
import type { Caption } from '../../charts/figure';
import { SERIES_COLORS } from '../../charts/groups';
import { intervalChart } from '../../charts/intervals';
import { estimatorLabel } from '../../charts/journal';
import { useChoice } from '../../state/navigation';
import { Select } from '../../ui/controls';
import { Figure } from '../figures/Figure';
import { plainReading } from './plain-reading';

/** One outcome's coefficients on a common scale, and what they say in words. */
export function CoefficientPlot(props: { models: Fitted[]; caption: Caption; children: ReactNode }): ReactElement {
  const { models, caption, children } = props;
  const outcomes = [...new Set(models.map(({ outcome }) => outcome))].map(
    (label, i) => [String(i + 1), label] as const,
  );
  const [chosen, choose] = useChoice('outcome', outcomes);
  const [, outcome] = outcomes[Number(chosen) - 1];
  const { chart, sentences } = useMemo(() => {
    const own = models.filter((model) => model.outcome === outcome);
    const associations = associationsOf(own);
    if (associations.length === 0)
      return { chart: 'No model has an estimate to draw. The table says why.', sentences: [] };
    const drawn = own.filter((model) => associations.flat().some((each) => each.model === model));
    return {
      sentences: plainReading(associations),
      chart: intervalChart({
        headings: ['Regressor', 'Model'],
        rows: associations.map(([{ regressor }]) => regressor),
        series: drawn.map((model) => ({
          label: [`(${model.number}) ${estimatorLabel(model)}`, model.sample].filter(Boolean).join(', '),
          color: SERIES_COLORS[own.indexOf(model) % SERIES_COLORS.length],
        })),
        intervals: associations.flatMap((each, row) =>
          each.map(({ model, estimate, low, high }) => ({ row, series: drawn.indexOf(model), estimate, low, high })),
        ),
      }),
    };
  }, [models, outcome]);
  return (
    <div className="findings">
      <Figure
        name="coefficient-plot"
        title={`What goes with ${outcome}`}
        subtitle={`Difference in the outcome for a standard deviation more of each regressor, or a dummy’s 0 to 1, with 95% intervals. ${caption.subtitle}`}
        source={caption.source}
        provisional={false}
        {...{ chart, sentences }}
        controls={outcomes.length > 1 && <Select label="Outcome" value={chosen} options={outcomes} onChange={choose} />}
      />
      {sentences.length > 0 && (
        <section className="card" aria-label="In plain words">
          <h2>In plain words</h2>
          <ul className="notes">
            {sentences.map((sentence) => (
              <li key={sentence}>{sentence}</li>
            ))}
          </ul>
          {children}
        </section>
      )}
    </div>
  );
}
