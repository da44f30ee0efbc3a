import { type ReactElement, useId } from 'react';
import { type Column, seriesOf } from '../../analyses/results';
import { isProvisional, MARGIN } from '../../analyses/summaries/cross-section';
import { ROUNDING, standingOf } from '../../analyses/summaries/standing';
import { wholePercent } from '../../charts/format';
import { civilDate, type Day } from '../../dataset/calendar';
import { Explain } from '../../ui/overlays';
import { useAsOf, useExploration } from '../exploring/exploration';

/** It names the years, since later weeks count too, where a briefing looks only back. */
function percentileWords(percentile: number, dates: Day[]): string {
  const years = [...new Set([dates[0], dates[dates.length - 1]].map((day) => civilDate(day).year))].join('–');
  if (percentile === 1) return `Highest week of ${years}`;
  if (percentile === 0) return `Lowest week of ${years}`;
  return `${percentile < 0.01 ? 'In the lowest 1%' : `Above ${wholePercent(percentile)}%`} of weeks in ${years}`;
}

export function Tile({ label, column }: { label: string; column: Column }): ReactElement {
  const { history, measure } = useExploration();
  const { date, now } = useAsOf();
  const titleId = useId();
  const about = measure(column.metric);
  const { writer } = about;
  const { value, error, change, percentile } = standingOf(seriesOf(history, column), history.dates.indexOf(date));
  const faint = Math.abs(change) <= MARGIN * (error || 0) + ROUNDING * value;
  const settled = !isProvisional(history);
  return (
    <section className={`card tile ${isProvisional(now) ? 'provisional' : ''}`} aria-labelledby={titleId}>
      <header>
        <h2 id={titleId}>{label}</h2>
        <Explain
          about={{
            ...about,
            label,
            explanation:
              about.explanation + (error > 0 ? ' The ± is the simulation’s margin of two standard errors.' : ''),
          }}
        />
      </header>
      <p>
        <span className="figure">{writer.text(value)}</span>{' '}
        {error > ROUNDING * value && <span className="muted small">±{writer.difference(MARGIN * error, value)}</span>}
      </p>
      <p className="muted small">
        {!settled ? (
          'Provisional'
        ) : Number.isNaN(change) ? (
          'No figure to compare'
        ) : faint ? (
          'No clear change on the week'
        ) : (
          <>
            <b className={change > 0 ? 'up' : 'down'}>
              {change > 0 ? '▲ +' : '▼ '}
              {writer.difference(change, value)}
            </b>{' '}
            on the week
          </>
        )}
      </p>
      <p className="muted small">
        {settled && !Number.isNaN(percentile) ? percentileWords(percentile, history.dates) : '\u00a0'}
      </p>
    </section>
  );
}
