import type { ReactElement } from 'react';
import type { FittedModel, Results } from '../../analyses/results';
import type { FigureTable } from '../../charts/figure';
import { COUNT, RATIO } from '../../charts/format';
import { useOption, useQuery } from '../../state/navigation';
import { matches, Search, Select } from '../../ui/controls';
import { useExploration } from '../exploring/exploration';
import { Figure } from '../figures/Figure';

const PARAMETER = { ...RATIO, decimals: 4 };
const LIKELIHOOD = { ...RATIO, decimals: 2 };

const LABELS: Record<string, string> = {
  omega: 'ω',
  alpha: 'α',
  gamma: 'γ',
  beta: 'β',
  persistence: 'Persistence',
  ljungBoxP: 'Ljung–Box p of squares',
};

function tableOf(models: FittedModel[], nameOf: (subject: string) => string): FigureTable {
  const figuresOf = ({ parameters, diagnostics }: FittedModel): Record<string, number> => ({
    ...parameters,
    ...diagnostics,
  });
  const names = [...new Set(models.flatMap((model) => Object.keys(figuresOf(model))))];
  const dated = models.some(({ until }) => until);
  return {
    columns: [
      { label: 'Series' },
      ...(dated ? [{ label: 'Until' }] : []),
      { label: 'Fit' },
      ...names.map((name) => ({ label: LABELS[name] ?? name.replaceAll('_', ' '), writer: PARAMETER })),
      { label: 'Log-likelihood', writer: LIKELIHOOD },
      { label: 'Days', writer: COUNT },
    ],
    rows: models.map((model) => [
      nameOf(model.subject),
      ...(dated ? [model.until ?? ''] : []),
      !model.converged
        ? 'Did not converge'
        : model.atBound.length > 0
          ? `At a bound: ${model.atBound.join(', ')}`
          : 'Converged',
      ...names.map((name) => figuresOf(model)[name] ?? Number.NaN),
      model.logLikelihood ?? Number.NaN,
      model.observations,
    ]),
  };
}

/** Parameters, likelihoods and diagnostics, one kind of model at a time. */
export function ModelTable({ results }: { results: Results }): ReactElement {
  const { models } = results;
  const { firmOf, sourceOf } = useExploration();
  const [query, setQuery] = useQuery('subject');
  const kinds = [...new Set(models?.map(({ model }) => model))];
  const [kind, setChosen] = useOption('model', kinds);
  const nameOf = (subject: string): string => firmOf(subject).name;
  const ofKind = models?.filter(({ model }) => model === kind) ?? [];
  const failed = ofKind.filter(({ converged }) => !converged).length;
  const shown = ofKind.filter(({ subject }) => matches(query, subject, nameOf(subject)));
  return (
    <Figure
      name="fitted-models"
      title="Fitted models"
      subtitle={
        models
          ? `${kind}, on returns in percent. ${failed > 0 ? `${failed} of ${ofKind.length} fits did not converge, and give no results` : `All ${ofKind.length} fits converged`}`
          : ''
      }
      chart={models ? { table: () => tableOf(shown, nameOf) } : 'Computing…'}
      provisional={false}
      source={sourceOf([results])}
      controls={
        <>
          <Select
            label="Model"
            value={kind}
            options={kinds.map((each) => [each, each] as const)}
            onChange={setChosen}
          />
          <Search label="Find a firm or index" value={query} onChange={setQuery} />
        </>
      }
    />
  );
}

export function FittedModels(): ReactElement {
  return <ModelTable results={useExploration().history} />;
}
