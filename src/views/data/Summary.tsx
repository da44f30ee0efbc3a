import { CircleCheck, CircleDashed, FilePlus } from 'lucide-react';
import type { ReactElement } from 'react';
import { dip } from '../../analyses/dip';
import { ANALYSES } from '../../analyses/registry';
import { srisk } from '../../analyses/srisk';
import { capitalLacks } from '../../analyses/srisk/needs';
import { whyEmpty } from '../../analyses/summaries/empty-results';
import { counted } from '../../basics/words';
import { writeDay } from '../../charts/format';
import type { Dataset, TableName } from '../../dataset/dataset';
import type { ImportChoices } from '../../import/choices';
import { obstaclesOf, type Project } from '../../project/project';
import { addFiles, correct, openFiles } from '../../state/opening';
import { useRuns } from '../../state/runs';
import { saveTemplate } from '../../state/saving';
import { Button, Select } from '../../ui/controls';
import { download } from '../../ui/download';
import { pickFiles } from '../parts/pick-files';
import { CurrencyEntry } from './CurrencyEntry';
import { ROLE_LABELS, scaleOptions } from './labels';

function contents({ firms, tables }: Dataset): string {
  const dated = Object.values(tables).filter(({ dates }) => dates.length > 0);
  if (dated.length === 0) return `${counted(firms.length, 'firm')}, and no figures yet.`;
  const [first, last] = [
    Math.min(...dated.map(({ dates }) => dates[0])),
    Math.max(...dated.map(({ dates }) => dates[dates.length - 1])),
  ];
  const names = Object.keys(tables).map((name) => ROLE_LABELS[name as TableName]);
  return `${counted(firms.length, 'firm')}, ${writeDay(first)} to ${writeDay(last)}. ${names.join(' · ')}`;
}

function Amounts({ currency, scale }: Partial<Pick<Dataset, 'currency' | 'scale'>>): ReactElement {
  const set = (change: ImportChoices['dataset']): void =>
    void correct((choices) => ({ ...choices, dataset: { ...choices.dataset, ...change } }));
  return (
    <>
      {scale !== undefined && (
        <Select
          label="Amounts in"
          value={String(scale)}
          options={scaleOptions(scale)}
          onChange={(value) => set({ scale: Number(value) })}
        />
      )}
      <CurrencyEntry label="Currency of the dataset" value={currency} onChange={(code) => set({ currency: code })} />
    </>
  );
}

function Analyses({ project, dataset }: { project: Project; dataset?: Dataset }): ReactElement {
  const premiums = useRuns([{ analysis: dip }])[0]?.results;
  const empty = premiums && whyEmpty(premiums, project.name);
  const unsettled = obstaclesOf(project.reading).length > 0 || !dataset;
  return (
    <section className="card stack" aria-label="Analyses">
      <h2>What the data allows</h2>
      <ul>
        {ANALYSES.map((analysis) => {
          const lacking = unsettled ? [] : analysis === dip && empty ? [empty] : analysis.lacks(dataset);
          const ready = lacking.length === 0 && !unsettled;
          const partly = ready && analysis.id === srisk.id ? capitalLacks(dataset) : [];
          const noShortfall = partly.some(({ table }) => table !== 'gdp');
          return (
            <li key={analysis.id} className="allowed">
              {ready && !noShortfall ? <CircleCheck className="good" /> : <CircleDashed className="muted" />}
              <div>
                <b>{analysis.label}</b>:{' '}
                {noShortfall ? 'not yet, but MES and LRMES are ready.' : ready ? 'ready.' : 'not yet.'}
                {unsettled && <p className="muted small">Settle the open questions under Tables.</p>}
                {[...lacking, ...partly].map(({ cause, remedy }) => (
                  <p key={cause} className="muted small" title={remedy}>
                    {cause} {empty?.cause === cause && remedy}
                  </p>
                ))}
              </div>
            </li>
          );
        })}
      </ul>
    </section>
  );
}

export function Summary({ project, dataset }: { project: Project; dataset?: Dataset }): ReactElement {
  const own = project.sources.length > 0 || !dataset;
  return (
    <div className="data-summary">
      <section className="card cluster" aria-label="The dataset">
        <div>
          <h2>{project.name}</h2>
          <p>{dataset ? contents(dataset) : 'No table could be read yet.'}</p>
          {dataset?.source && <p className="muted small">Source: {dataset.source}</p>}
        </div>
        <div className="cluster push">
          <Button onPress={() => pickFiles(own ? addFiles : openFiles)}>
            <FilePlus />
            {own ? 'Add files…' : 'Open your own files…'}
          </Button>
          <Button onPress={() => void saveTemplate(download)}>Template workbook</Button>
          {own && <Amounts currency={dataset?.currency ?? project.choices.dataset?.currency} scale={dataset?.scale} />}
        </div>
      </section>
      <Analyses project={project} dataset={dataset} />
    </div>
  );
}
