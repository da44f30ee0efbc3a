import { type ReactElement, useId } from 'react';
import { isProvisional } from '../../analyses/summaries/cross-section';
import { industryOf } from '../../dataset/sectors';
import { Named } from '../../ui/controls';
import { useAsOf, useExploration } from '../exploring/exploration';
import type { Peers } from './peers';
import { profileText } from './profile-text';

export function Profile({ id, peers }: { id: string; peers: Peers }): ReactElement {
  const exploration = useExploration();
  const asOf = useAsOf();
  const titleId = useId();
  const { name, region, gsifi } = exploration.firmOf(id);
  const sector = exploration.sectorOf(id);
  const { standing, reason, drivers } = profileText(exploration, asOf, id, peers);
  return (
    <section className="card profile" aria-labelledby={titleId}>
      <header>
        <h2 id={titleId}>
          {name} {isProvisional(asOf.now) && <span className="badge caution">Provisional</span>}
        </h2>
        <p className="muted small">
          <Named
            color={sector.color}
            label={[
              sector.label,
              region,
              gsifi && (industryOf(sector.name) === 'insurance' ? 'G-SIFI (historical)' : 'G-SIFI'),
            ]
              .filter(Boolean)
              .join(' · ')}
          />
        </p>
      </header>
      <p>
        {standing} {reason && <b>{reason}</b>}
      </p>
      {drivers.length > 0 && (
        <table className="table">
          <thead>
            <tr>
              <th scope="col">Why</th>
              {['Firm', 'Median', 'Peers below'].map((heading) => (
                <th key={heading} scope="col" className="number">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {drivers.map(({ label, own, median, above }) => (
              <tr key={label}>
                <td>{label}</td>
                <td className="number">{own}</td>
                <td className="number">{median}</td>
                <td className="number">{above}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}
