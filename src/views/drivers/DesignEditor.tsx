import { Copy, Trash2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { type Design, MOST_MODELS, MOST_OUTCOMES, ROWS } from '../../analyses/drivers/design';
import type { Model } from '../../analyses/drivers/model';
import { writeNumber } from '../../charts/format';
import { Button, Segmented, Select } from '../../ui/controls';
import { ModelEditor } from './ModelEditor';
import { Terms } from './Terms';
import type { Plan } from './use-design';

export interface EditorProps {
  plan: Plan;
  alter(change: Partial<Design>): void;
}

const ROW_LABELS: Record<Design['rows'], string> = {
  'firm-quarter': 'Firms by quarter',
  'firm-week': 'Firms by week',
  'firm-year': 'Firms by year',
  'firm-crisis': 'Firms in a crisis',
  'system-week': 'The system by week',
  'system-quarter': 'The system by quarter',
  'system-year': 'The system by year',
};

export const rowsLabel = ({ rows }: Design): string => ROW_LABELS[rows];

export const winsorLabel = (level: number): string =>
  level > 0 ? `Winsorised at ${writeNumber(100 * level, 0, 3)}% of each tail` : 'Not winsorised';

/** The system has no firms to cluster by, but it has years. */
const ofSystem = (model: Model): Model => (model.cluster === 'firm' ? { ...model, cluster: 'year' } : model);

/** What the models and the table share. */
export function RowChoices({ plan: { design }, alter }: EditorProps): ReactElement {
  const levels = [...new Set([0, 0.005, 0.01, 0.025, 0.05, 0.1, design.winsor])];
  return (
    <>
      <span className="muted">Rows</span>
      <div className="cluster">
        <Select
          bare
          label="Rows"
          value={design.rows}
          options={ROWS.map((rows) => [rows, ROW_LABELS[rows]] as const)}
          onChange={(rows) =>
            alter({ rows, models: rows.startsWith('system') ? design.models.map(ofSystem) : design.models })
          }
        />
        <Select
          bare
          label="Winsorising"
          value={String(design.winsor)}
          options={levels.map((level) => [String(level), winsorLabel(level)])}
          onChange={(level) => alter({ winsor: Number(level) })}
        />
      </div>
    </>
  );
}

export function DesignEditor({ plan, alter }: EditorProps): ReactElement {
  const { outcomes, models } = plan.design;
  const [chosen, choose] = useState(0);
  const at = Math.min(chosen, models.length - 1);
  function copy(): void {
    alter({ models: [...models, models[at]] });
    choose(models.length);
  }
  return (
    <section className="card design" aria-label="The design">
      <RowChoices {...{ plan, alter }} />
      <span className="muted">Outcomes</span>
      <Terms
        noun="an outcome"
        use="outcome"
        terms={outcomes}
        most={MOST_OUTCOMES}
        variables={plan.variables}
        onChange={(next) => alter({ outcomes: next })}
      />
      <div className="cluster models">
        <Segmented
          label="Model to alter"
          value={String(at)}
          options={models.map((_, i) => [String(i), `Model ${i + 1}`])}
          onChange={(i) => choose(Number(i))}
        />
        <span className="muted small">Every model is fitted to every outcome.</span>
        <Button look="push" isDisabled={models.length >= MOST_MODELS} onPress={copy}>
          <Copy /> Copy the model
        </Button>
        <Button isDisabled={models.length === 1} onPress={() => alter({ models: models.toSpliced(at, 1) })}>
          <Trash2 /> Remove it
        </Button>
      </div>
      <ModelEditor
        key={at}
        model={models[at]}
        variables={plan.variables}
        onChange={(change) => alter({ models: models.with(at, { ...models[at], ...change }) })}
      />
    </section>
  );
}
