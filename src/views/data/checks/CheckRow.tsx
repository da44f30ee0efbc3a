import { type ReactElement, type ReactNode, useMemo, useState } from 'react';
import { counted, someNames } from '../../../basics/words';
import { type AnsweredCheck, isOpen } from '../../../checks/answers';
import { CHECK_TITLES } from '../../../checks/check';
import { repaired } from '../../../checks/repairs';
import { stateWords } from '../../../checks/wording';
import type { Dataset } from '../../../dataset/dataset';
import { answerChecks } from '../../../state/checks';
import { Button } from '../../../ui/controls';
import { inSentence, pageMessage, subjectsOf } from '../../exploring/check-remarks';
import { ROLE_LABELS } from '../labels';
import { CorrectionDialog } from './CorrectionDialog';
import { BeforeAndAfter } from './Sketch';

const PAGE = 10;
const SEVERITY_LABELS = { blocking: 'Must be answered', suspect: 'Suspect', repaired: 'Clear cure' };

interface Props {
  /** Of one kind, the largest first. */
  checks: AnsweredCheck[];
  /** Before any repair. */
  dataset: Dataset;
}

function Evidence({ checks: [check], dataset }: Props): ReactNode {
  const after = useMemo(() => {
    const cured = repaired(dataset, check);
    return cured.tables === dataset.tables ? undefined : cured;
  }, [dataset, check]);
  const part = check.parts[0];
  return part && <BeforeAndAfter part={part} before={dataset} after={after} />;
}

function Answers({ checks, dataset }: Props): ReactElement {
  const [correcting, setCorrecting] = useState(false);
  const [check] = checks;
  const { repair, parts, code, isAnswered } = check;
  const isOne = checks.length === 1;
  if (!isOpen(check)) {
    const undone = isAnswered && !(check.severity === 'repaired' && check.state === 'repaired');
    return <Button onPress={() => answerChecks(checks, undone ? undefined : 'ignore')}>Undo</Button>;
  }
  const isAlike = checks.every((each) => each.repair?.words === repair?.words);
  return (
    <>
      {repair && (
        <Button look={check.severity === 'suspect' ? '' : 'primary'} onPress={() => answerChecks(checks, 'accept')}>
          {isAlike ? `Repair: ${inSentence(repair.words)}` : 'Repair these'}
        </Button>
      )}
      <Button onPress={() => answerChecks(checks, 'ignore')}>These values are right</Button>
      {isOne && parts.length === 1 && (
        <Button look={repair ? 'quiet' : ''} onPress={() => setCorrecting(true)}>
          {code === 'contract' ? 'Set a factor…' : 'Correct by hand…'}
        </Button>
      )}
      {correcting && (
        <CorrectionDialog
          dataset={dataset}
          part={parts[0]}
          action={code === 'contract' ? 'subordinated' : 'rescale'}
          onClose={() => setCorrecting(false)}
        />
      )}
    </>
  );
}

function OneByOne({ checks, dataset }: Props): ReactElement {
  const [shown, setShown] = useState(0);
  return (
    <details onToggle={(event) => setShown(event.currentTarget.open ? PAGE : 0)}>
      <summary className="muted small">See all {checks.length}, and answer them one by one</summary>
      <ul>
        {checks.slice(0, shown).map((check) => (
          <li key={`${check.message} ${check.from}`} className="check">
            <div className="stack">
              <p>{pageMessage(check.message)}</p>
              <div className="cluster">
                <Answers checks={[check]} dataset={dataset} />
              </div>
            </div>
            <Evidence checks={[check]} dataset={dataset} />
          </li>
        ))}
      </ul>
      {shown > 0 && shown < checks.length && (
        <Button onPress={() => setShown(shown + 4 * PAGE)}>Show more ({checks.length - shown} left)</Button>
      )}
    </details>
  );
}

/** All the checks of one kind: what was found, what it does to the headline, and the answers. */
export function CheckRow({ checks, dataset, effect }: Props & { effect?: string }): ReactElement {
  const [check] = checks;
  const title = CHECK_TITLES[check.code];
  const subjects = someNames(subjectsOf(checks, dataset));
  const badge = isOpen(check)
    ? SEVERITY_LABELS[check.severity]
    : check.state === 'repaired'
      ? 'Repaired'
      : 'Taken as right';
  const table = ROLE_LABELS[check.table];
  return (
    <li className="check" aria-label={`${title}: ${subjects}`}>
      <div className="stack">
        <div className="cluster">
          <h3>{title}</h3>
          <span className={`badge ${isOpen(check) && check.severity === 'blocking' ? 'caution' : ''}`}>{badge}</span>
          <span className="muted">{subjects === `the ${inSentence(table)}` ? table : `${table} of ${subjects}`}</span>
        </div>
        <p>
          {checks.length > 1 && `The largest of ${counted(checks.length, 'case')}: `}
          {pageMessage(check.message)} <span className="muted">{stateWords(check)}</span>
        </p>
        {effect && <p className="effect">{effect}</p>}
        <div className="cluster">
          <Answers {...{ checks, dataset }} />
        </div>
      </div>
      <Evidence {...{ checks, dataset }} />
      {checks.length > 1 && <OneByOne {...{ checks, dataset }} />}
    </li>
  );
}
