import type { ReactElement } from 'react';
import { DEFAULTS, ESTIMATORS, lagRangeText, type Model, parseLagRange, parseTau } from '../../analyses/drivers/model';
import { column, termText } from '../../analyses/drivers/terms';
import { ESTIMATOR_LABELS } from '../../charts/journal';
import { refusalOf } from '../../dataset/input-error';
import { Select } from '../../ui/controls';
import { Entry } from '../../ui/Entry';
import { Subsample } from './Subsample';
import { isNumber, labelOf, optionsOf, Terms, type Variables } from './Terms';

interface Props {
  model: Model;
  variables: Variables;
  onChange(change: Partial<Model>): void;
}

const EFFECTS = [
  ['both', 'Firm and period'],
  ['unit', 'Firm'],
  ['time', 'Period'],
] as const;

const groupsIn = (variables: Variables): [string, string, string][] =>
  optionsOf(variables, ({ name, levels }) => name === 'year' || (levels !== undefined && name !== 'date'));

function Tick(props: { label: string; checked?: boolean; onChange(checked: boolean): void }): ReactElement {
  const { label, checked = false, onChange } = props;
  return (
    <label className="labelled">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.target.checked)} />
      {label}
    </label>
  );
}

function Typed(props: { label: string; value: string; put(text: string): void }): ReactElement {
  const { label, value, put } = props;
  return (
    <span className="labelled">
      <span aria-hidden>{label}</span>
      <Entry aria-label={label} className="short" value={value} onCommit={(text) => refusalOf(() => put(text))} />
    </span>
  );
}

function Errors({ model: { estimator, robust, cluster }, variables, onChange }: Props): ReactElement {
  const resampled = estimator === 'quantile' || estimator === 'match';
  const plain = resampled
    ? [['', 'Rows taken as independent'] as const]
    : [['', 'Classical'] as const, ['robust', 'Robust'] as const];
  return (
    <Select
      label="Errors"
      value={cluster === undefined ? (robust && !resampled ? 'robust' : '') : `by ${cluster}`}
      options={[
        ...plain,
        ...groupsIn(variables).map(([name, label]) => [`by ${name}`, `Clustered by ${label.toLowerCase()}`] as const),
      ]}
      onChange={(id) => onChange({ robust: id === 'robust', cluster: id.startsWith('by ') ? id.slice(3) : undefined })}
    />
  );
}

function Matching({ model: { treatment, within }, variables, onChange }: Props): ReactElement {
  const own =
    treatment && treatment.kind !== 'column'
      ? [[termText(treatment), labelOf(treatment, variables), 'As given'] as const]
      : [];
  return (
    <>
      <Select
        label="Treatment"
        value={treatment?.kind === 'column' ? treatment.name : own[0]?.[0]}
        options={[...own, ...optionsOf(variables, isNumber)]}
        onChange={(name) => onChange({ treatment: column(name) })}
      />
      <Select
        label="Within"
        value={within ?? ''}
        options={[['', 'All rows'], ...groupsIn(variables).map(([name, label]) => [name, label] as const)]}
        onChange={(name) => onChange({ within: name || undefined })}
      />
    </>
  );
}

/** System GMM has errors by firm and, as a rule, the lagged outcome, which goes again with it. */
function switched({ estimator }: Model, next: Model['estimator']): Partial<Model> {
  if (next === 'gmm') return { estimator: next, dynamic: true, cluster: 'firm' };
  return { estimator: next, ...(estimator === 'gmm' && { dynamic: false, cluster: 'firm' }) };
}

/** One model's estimator with its options, its regressors and its subsample. */
export function ModelEditor(props: Props): ReactElement {
  const { model, variables, onChange } = props;
  const { estimator, x, where, dynamic, effects, tau, gmm = [], gmmLags, collapse } = model;
  return (
    <>
      <span className="muted">Method</span>
      <div className="cluster">
        <Select
          bare
          label="Estimator"
          value={estimator}
          options={ESTIMATORS.map((id) => [id, ESTIMATOR_LABELS[id]] as const)}
          onChange={(id) => onChange(switched(model, id))}
        />
        {estimator !== 'gmm' && <Errors {...props} />}
        {estimator === 'fe' && (
          <Select
            label="Effects"
            value={effects ?? 'both'}
            options={EFFECTS}
            onChange={(id) => onChange({ effects: id })}
          />
        )}
        {estimator === 'quantile' && (
          <Typed
            label="Quantile"
            value={String(tau ?? DEFAULTS.tau)}
            put={(text) => onChange({ tau: parseTau(text, '') })}
          />
        )}
        {estimator === 'gmm' && (
          <>
            <Typed
              label="Instrument lags"
              value={lagRangeText(gmmLags ?? DEFAULTS.gmmLags)}
              put={(text) => onChange({ gmmLags: parseLagRange(text, '') })}
            />
            <Tick label="Collapsed" checked={collapse} onChange={(on) => onChange({ collapse: on })} />
          </>
        )}
        {estimator === 'match' && <Matching {...props} />}
        <Tick label="With the lagged outcome" checked={dynamic} onChange={(on) => onChange({ dynamic: on })} />
      </div>
      <span className="muted">{estimator === 'match' ? 'Matched on' : 'Regressors'}</span>
      <Terms
        noun="a regressor"
        use="regressor"
        terms={x}
        variables={variables}
        onChange={(next) => onChange({ x: next })}
      />
      {estimator === 'gmm' && (
        <>
          <span className="muted" title="With none, the outcome’s lags are the instruments">
            Instruments
          </span>
          <Terms
            noun="one, if not the outcome"
            use="outcome"
            terms={gmm}
            variables={variables}
            onChange={(next) => onChange({ gmm: next })}
          />
        </>
      )}
      <span className="muted">Sample</span>
      <Subsample where={where} variables={variables} onChange={(next) => onChange({ where: next })} />
    </>
  );
}
