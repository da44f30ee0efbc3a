import { ChevronDown } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Variable } from '../../analyses/drivers/panel/variable';
import { column, columnsIn, lagged, type Term, termLabel, termText } from '../../analyses/drivers/terms';
import { Button, Select } from '../../ui/controls';
import { Finder } from '../../ui/Finder';
import { Flyout } from '../../ui/overlays';
import { RemoveButton } from '../../ui/RemoveButton';

export type Variables = Map<string, Variable>;

export const labelOf = (term: Term, variables: Variables): string =>
  termLabel(term, (name) => variables.get(name)?.label ?? name);

/** Those that the dataset gives, as the options of a list. */
export function optionsOf(variables: Variables, isFit: (variable: Variable) => boolean): [string, string, string][] {
  return [...variables.values()]
    .filter((variable) => !variable.lacks && isFit(variable))
    .map(({ name, label, group }) => [name, label, group]);
}

export const isNumber = ({ levels }: Variable): boolean => !levels;

interface FinderProps {
  label: string;
  variables: Variables;
  isFit?(variable: Variable): boolean;
  onChange(variable: Variable): void;
}

export function VariableFinder({ label, variables, isFit = () => true, onChange }: FinderProps): ReactElement {
  return (
    <Finder
      label={label}
      options={optionsOf(variables, isFit)}
      onChange={(name) => onChange(variables.get(name) as Variable)}
    />
  );
}

/** A term as its form shows it. What the form cannot show stays whole in the core. */
interface Parts {
  core: Term;
  form: 'plain' | 'log' | 'diff' | 'factor';
  lag: number;
  partner?: Term;
}

function partsOf(term: Term): Parts {
  if (term.kind === 'interact') return { ...partsOf(term.of), partner: term.with };
  if (term.kind === 'lag' && term.of.kind !== 'lag') return { ...partsOf(term.of), lag: term.by };
  if (term.kind === 'factor' && term.of.kind === 'lag') return { core: term.of.of, form: 'factor', lag: term.of.by };
  if (term.kind === 'column' || term.kind === 'lag') return { core: term, form: 'plain', lag: 0 };
  return term.of.kind === 'column' ? { core: term.of, form: term.kind, lag: 0 } : { core: term, form: 'plain', lag: 0 };
}

function termOf({ core, form, lag, partner }: Parts): Term {
  if (form === 'factor') return { kind: form, of: lagged(core, lag) };
  const own = lagged(form === 'plain' ? core : { kind: form, of: core }, lag);
  return partner ? { kind: 'interact', of: own, with: partner } : own;
}

const FORMS = [
  ['plain', 'As it is'],
  ['log', 'Its logarithm'],
  ['diff', 'Its change'],
  ['factor', 'A dummy for each value'],
] as const;
const USUAL_LAGS = [0, 1, 2, 3, 4, 5, 8, 13, 26, 52];

interface TermsProps {
  /** In the singular. */
  noun: string;
  terms: Term[];
  variables: Variables;
  /** Only regressors can be factors and interactions, and only outcomes must be numbers. */
  use: 'outcome' | 'regressor' | 'column';
  most?: number;
  onChange(terms: Term[]): void;
}

function TermForm(props: TermsProps & { at: number }): ReactElement {
  const { terms, at, variables, use, onChange } = props;
  const parts = partsOf(terms[at]);
  const variable = variables.get(columnsIn([parts.core])[0]);
  const put = (change: Partial<Parts>): void => onChange(terms.with(at, termOf({ ...parts, ...change })));
  const partners = new Map(
    [...terms.filter(({ kind }, i) => i !== at && kind !== 'factor' && kind !== 'interact'), parts.partner ?? []]
      .flat()
      .map((term) => [termText(term), term]),
  );
  return (
    <>
      <p className="small">{variable?.lacks ? variable.lacks.cause : variable?.definition}</p>
      <Select
        label="Lag"
        value={String(parts.lag)}
        options={[...new Set([...USUAL_LAGS, parts.lag])].map((lag) => [String(lag), lag ? `t−${lag}` : 'None'])}
        onChange={(lag) => put({ lag: Number(lag) })}
      />
      {!variable?.levels && (
        <Select
          label="Form"
          value={parts.form}
          options={FORMS.filter(([form]) => form !== 'factor' || use === 'regressor')}
          onChange={(form) => put({ form })}
        />
      )}
      {use === 'regressor' && parts.form !== 'factor' && partners.size > 0 && (
        <Select
          label="Times"
          value={parts.partner ? termText(parts.partner) : ''}
          options={[['', 'Nothing'], ...[...partners].map(([id, term]) => [id, labelOf(term, variables)] as const)]}
          onChange={(id) => put({ partner: partners.get(id) })}
        />
      )}
    </>
  );
}

/** A list of variables, each of which can be lagged and transformed. */
export function Terms(props: TermsProps): ReactElement {
  const { noun, terms, variables, use, most = Number.POSITIVE_INFINITY, onChange } = props;
  function add({ name, levels }: Variable): void {
    onChange([...terms, levels && use === 'regressor' ? { kind: 'factor', of: column(name) } : column(name)]);
  }
  return (
    <div className="cluster" data-items>
      {terms.map((term, at) => {
        const label = labelOf(term, variables);
        return (
          <span className="term" key={at}>
            <Flyout
              label={label}
              trigger={
                <Button look="quiet">
                  <span className="clipped">{label}</span>
                  <ChevronDown />
                </Button>
              }
            >
              <TermForm {...props} at={at} />
            </Flyout>
            <RemoveButton label={label} onRemove={() => onChange(terms.toSpliced(at, 1))} />
          </span>
        );
      })}
      {terms.length < most && (
        <VariableFinder
          label={`Add ${noun}`}
          variables={variables}
          isFit={use === 'outcome' ? isNumber : undefined}
          onChange={add}
        />
      )}
    </div>
  );
}
