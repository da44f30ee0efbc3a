import type { ReactElement } from 'react';
import { type Condition, RELATION_SIGNS, type Relation } from '../../analyses/drivers/conditions';
import type { Variable } from '../../analyses/drivers/panel/variable';
import { column, columnsIn } from '../../analyses/drivers/terms';
import { Select } from '../../ui/controls';
import { Entry } from '../../ui/Entry';
import { RemoveButton } from '../../ui/RemoveButton';
import { labelOf, VariableFinder, type Variables } from './Terms';

interface Props {
  where: Condition[];
  variables: Variables;
  onChange(where: Condition[]): void;
}

const RELATIONS = Object.entries(RELATION_SIGNS) as [Relation, string][];

function Clause({ where, at, variables, onChange }: Props & { at: number }): ReactElement {
  const { term, relation, values } = where[at];
  const [label, levels] = [labelOf(term, variables), variables.get(columnsIn([term])[0])?.levels];
  const put = (change: Partial<Condition>): void => onChange(where.with(at, { ...where[at], ...change }));
  const shown = values.join(' or ');
  function commit(text: string): string | undefined {
    if (!text.trim() || !Number.isFinite(Number(text))) return `“${text}” is no number. Write one such as 0.25.`;
    put({ values: [text.trim()] });
    return undefined;
  }
  return (
    <span className="term clause">
      <span className="clipped">{label}</span>
      <Select
        bare
        label={`Relation of ${label}`}
        value={relation}
        options={RELATIONS.filter(
          ([each]) => each === relation || !(levels || values[1]) || each === '=' || each === '!=',
        )}
        onChange={(next) => put({ relation: next })}
      />
      {levels ? (
        <Select
          bare
          label={`Value of ${label}`}
          value={shown}
          options={[...new Set([...levels, shown])].map((level) => [level, level])}
          onChange={(level) => put({ values: [level] })}
        />
      ) : (
        <Entry aria-label={`Value of ${label}`} value={shown} onCommit={commit} />
      )}
      <RemoveButton label={`the condition on ${label}`} onRemove={() => onChange(where.toSpliced(at, 1))} />
    </span>
  );
}

/** The conditions that a row must all meet. Dates are chosen in the bar. */
export function Subsample(props: Props): ReactElement {
  const { where, variables, onChange } = props;
  function add({ name, levels }: Variable): void {
    onChange([...where, { term: column(name), relation: levels ? '=' : '>=', values: [levels?.[0] ?? '0'] }]);
  }
  return (
    <div className="cluster" data-items>
      {where.map((_, at) => (
        <Clause key={at} {...props} at={at} />
      ))}
      <VariableFinder
        label="Add a condition"
        variables={variables}
        isFit={({ name }) => name !== 'date'}
        onChange={add}
      />
    </div>
  );
}
