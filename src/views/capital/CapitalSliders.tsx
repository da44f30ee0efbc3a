import type { ReactElement } from 'react';
import { withDefaults } from '../../analyses/settings';
import { srisk } from '../../analyses/srisk';
import { REGIONAL_RATIOS } from '../../analyses/srisk/formulas';
import { REGIONAL } from '../../analyses/srisk/settings';
import { PERCENT } from '../../charts/format';
import { setSetting, usePlace } from '../../state/navigation';
import { useExploration } from '../exploring/exploration';
import { Slider } from './Slider';

const BY_REGION = `${PERCENT.tick(REGIONAL_RATIOS.europe)} in Europe, else ${PERCENT.tick(REGIONAL_RATIOS.elsewhere)}`;

export function CapitalSliders(): ReactElement {
  const { dataset, lead } = useExploration();
  const changed = usePlace((place) => place.settings[srisk.id]);
  const { capitalRatio, decline, separateAccounts, lrmes } = withDefaults(srisk, changed ?? {});
  const set = (key: string) => (value: unknown, entry?: 'push' | 'replace') => setSetting(srisk, key, value, entry);
  const noCapital = lead.id === 'srisk' ? undefined : 'needs more data';
  const regional = capitalRatio === REGIONAL;
  return (
    <section className="card sliders" aria-label="Assumptions">
      <Slider
        label="Capital ratio"
        value={regional ? REGIONAL_RATIOS.elsewhere : capitalRatio}
        text={regional ? BY_REGION : undefined}
        range={[0, 0.15, 0.0025]}
        idle={noCapital}
        onChange={set('capitalRatio')}
      >
        {!regional && (
          <button type="button" className="link push" onClick={() => set('capitalRatio')(REGIONAL)}>
            By region
          </button>
        )}
      </Slider>
      <Slider
        label="Market decline"
        value={decline}
        range={[0.05, 0.8, 0.01]}
        idle={lrmes === 'mes' ? 'LRMES is set to come from MES' : undefined}
        onChange={set('decline')}
      />
      <Slider
        label="Separate accounts counted"
        value={separateAccounts}
        range={[0, 1, 0.05]}
        idle={noCapital ?? (dataset.tables.separate_accounts ? undefined : 'none in the data')}
        onChange={set('separateAccounts')}
      />
    </section>
  );
}
