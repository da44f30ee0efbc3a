import './checks.css';
import { CircleCheck, PencilLine, TriangleAlert } from 'lucide-react';
import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { whyEmpty } from '../../../analyses/summaries/empty-results';
import { counted } from '../../../basics/words';
import { writeDay } from '../../../charts/format';
import { type AnsweredCheck, isBlocking, isOpen, isOpenFault } from '../../../checks/answers';
import { type Correction, correctionWords } from '../../../checks/corrections';
import { kindsOf, periodWords } from '../../../checks/wording';
import type { Dataset } from '../../../dataset/dataset';
import { type OpenProject, uncheckedDataset } from '../../../project/project';
import { answerChecks, editAndCheck } from '../../../state/checks';
import { useHistories } from '../../../state/histories';
import { notifyFailure } from '../../../state/notices';
import { checkOpenProject, isChecked } from '../../../state/workspace';
import { Button } from '../../../ui/controls';
import { useLead } from '../../exploring/leads';
import { ROLE_LABELS } from '../labels';
import { CheckRow } from './CheckRow';
import { CorrectionDialog } from './CorrectionDialog';
import { kindKey, useEffects } from './effects';
import { verdictOf } from './verdict';

/** Further suspects are folded, so that the tables stay in reach. */
const MOST_SUSPECTS = 3;

function CorrectionRow({ correction, dataset }: { correction: Correction; dataset: Dataset }): ReactElement {
  const { table, column } = correction;
  const series = `${ROLE_LABELS[table]} of ${dataset.firms.find(({ id }) => id === column)?.name ?? column}`;
  const undo = (): void =>
    void editAndCheck((edits) => ({ ...edits, corrections: edits.corrections.filter((each) => each !== correction) }));
  return (
    <li className="check">
      <div className="cluster">
        <h3>{series}</h3>
        <span className="badge">By hand</span>
        <span>
          {correctionWords(correction)}, {periodWords(correction, writeDay)}.
        </span>
      </div>
      <Button aria-label={`Undo the correction of ${series}`} onPress={undo}>
        Undo
      </Button>
    </li>
  );
}

/** The verdict on the data, the checks that await an answer, and what has been done to the values. */
export function Checks({ open }: { open: OpenProject }): ReactElement {
  const { project, checks } = open;
  const [correcting, setCorrecting] = useState(false);
  const [showsAll, setShowsAll] = useState(false);
  useEffect(() => {
    if (!isChecked(project)) checkOpenProject().catch(notifyFailure('Checking the data'));
  }, [project]);
  const dataset = useMemo(() => uncheckedDataset(project), [project]);
  const kinds = useMemo(() => kindsOf(checks), [checks]);
  const awaited = kinds.filter(([check]) => isOpen(check));
  const effects = useEffects(open, awaited);
  const sizeOf = (kind: AnsweredCheck[]): number => effects?.get(kindKey(kind))?.size ?? 0;
  const ordered = awaited.toSorted(
    (a, b) => Number(isBlocking(b[0])) - Number(isBlocking(a[0])) || sizeOf(b) - sizeOf(a),
  );
  const shown = showsAll
    ? ordered
    : ordered.slice(0, ordered.filter(([check]) => isBlocking(check)).length + MOST_SUSPECTS);
  const automatic = kinds.filter(([check]) => !isOpen(check) && !check.isAnswered);
  const answered = kinds.filter(([check]) => check.isAnswered);
  const curable = checks.filter((check) => isOpenFault(check) && check.repair);
  const [run] = useHistories([{ analysis: useLead().lead.analysis }]);
  const { isReady, title, detail } = verdictOf(
    open,
    run?.problem ?? (run?.results && whyEmpty(run.results, project.name)),
  );
  const rows = (some: AnsweredCheck[][]): ReactElement[] =>
    dataset
      ? some.map((kind) => (
          <CheckRow key={kindKey(kind)} checks={kind} dataset={dataset} effect={effects?.get(kindKey(kind))?.text} />
        ))
      : [];
  return (
    <section className="card checks" aria-label="Checks" aria-busy={awaited.length > 0 && !effects}>
      <div className="verdict">
        {isReady ? <CircleCheck className="good" /> : isReady === false && <TriangleAlert className="unready" />}
        <div role="status">
          <h2>{title}</h2>
          <p className="muted">{detail}</p>
        </div>
        <div className="cluster">
          {curable.length > 1 && (
            <Button look="primary" onPress={() => answerChecks(curable, 'accept')}>
              Repair all {curable.length}
            </Button>
          )}
          {dataset && Object.keys(dataset.tables).length > 0 && (
            <Button onPress={() => setCorrecting(true)}>
              <PencilLine />
              Correct values…
            </Button>
          )}
        </div>
      </div>
      {shown.length > 0 && <ul aria-label="Open checks">{rows(shown)}</ul>}
      {shown.length < ordered.length && (
        <div className="check">
          <div>
            <Button onPress={() => setShowsAll(true)}>
              Show {counted(ordered.length - shown.length, 'more open check')}
            </Button>
          </div>
        </div>
      )}
      {dataset && automatic.length + project.edits.corrections.length > 0 && (
        <ul aria-label="Repairs and corrections">
          {rows(automatic)}
          {project.edits.corrections.map((correction, at) => (
            <CorrectionRow key={JSON.stringify([at, correction])} {...{ correction, dataset }} />
          ))}
        </ul>
      )}
      {answered.length > 0 && (
        <details className="answered">
          <summary className="muted">{counted(answered.flat().length, 'check')} that you have answered</summary>
          <ul aria-label="Answered checks">{rows(answered)}</ul>
        </details>
      )}
      {correcting && dataset && <CorrectionDialog dataset={dataset} onClose={() => setCorrecting(false)} />}
    </section>
  );
}
