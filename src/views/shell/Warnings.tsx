import { TriangleAlert } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { checksBehind } from '../../analyses/checks-behind';
import { meansOver } from '../../analyses/summaries/cross-section';
import { datedNotes } from '../../analyses/warnings';
import { counted } from '../../basics/words';
import { writeDay } from '../../charts/format';
import { isOpen } from '../../checks/answers';
import { kindsOf } from '../../checks/wording';
import { STALE_DAYS } from '../../dataset/cleaning';
import { CONTRACTS_AVERAGED } from '../../import/findings';
import type { Project } from '../../project/project';
import { useWorkspace } from '../../state/workspace';
import { Button } from '../../ui/controls';
import { Flyout } from '../../ui/overlays';
import { pageMessage } from '../exploring/check-remarks';
import { type Exploration, useExploration } from '../exploring/exploration';
import { levelOf } from '../exploring/leads';
import { ViewLink } from '../parts/ViewLink';

const MOST_SHOWN = 8;

function resultWarnings({ results, history, ids, lead }: Exploration): string[] {
  const frames = results.frames.map(
    (frame) => frame && { ...frame, notes: frame.notes.filter(({ firm }) => firm === undefined) },
  );
  const dated = datedNotes({ ...results, frames }, writeDay).map(({ when, text }) => `${when}: ${text}`);
  const { counts } = meansOver(history, { level: 'firm', names: ids, metric: levelOf(lead) });
  const never = history.frames.includes(undefined) ? 0 : counts.filter((weeks) => weeks === 0).length;
  const unused =
    never > 0
      ? [
          `${never} of ${counted(ids.length, 'firm')} ${never === 1 ? 'is' : 'are'} in no week’s sample. The foot of the page says why.`,
        ]
      : [];
  return [...results.warnings, ...unused, ...dated];
}

/** Doubts about the data that the results rest on. */
function dataWarnings({ reading, choices }: Project, { results, checks, lead }: Exploration): string[] {
  const { settings } = results;
  const readWith = choices.staleDays ?? STALE_DAYS;
  const outOfStep =
    lead.id === 'dip' &&
    settings.staleDays !== readWith &&
    reading.findings.some(({ message }) => message === CONTRACTS_AVERAGED);
  const open = kindsOf(checksBehind(checks, results).filter(isOpen));
  return [
    ...new Set([
      ...(outOfStep
        ? [
            `Firms’ contracts were averaged without stale runs of more than ${readWith} quotes, whatever the setting. Change that at the foot of Data, Tables.`,
          ]
        : []),
      ...reading.findings.filter(({ kind }) => kind === 'suspect').map(({ place, message }) => `${place}: ${message}`),
      ...open.map(
        ([{ severity, table, message }, ...rest]) =>
          `${severity === 'suspect' ? 'Suspect' : 'Unanswered'} ${table}: ${pageMessage(message)}${rest.length > 0 ? ` There ${rest.length === 1 ? 'is' : 'are'} ${rest.length} more of this kind.` : ''}`,
      ),
    ]),
  ];
}

/** What qualifies the period's figures. */
export function Warnings(): ReactNode {
  const exploration = useExploration();
  const project = useWorkspace((state) => state.open?.project);
  const [ofResults, ofData] = useMemo(
    () => [resultWarnings(exploration), project ? dataWarnings(project, exploration) : []],
    [exploration, project],
  );
  const count = ofResults.length + ofData.length;
  if (count === 0) return null;
  return (
    <Flyout
      label="Warnings"
      trigger={
        <Button look="caution">
          <TriangleAlert />
          {counted(count, 'warning')}
        </Button>
      }
    >
      {[...ofData.slice(0, MOST_SHOWN), ...ofResults].map((warning) => (
        <p key={warning}>{warning}</p>
      ))}
      {ofData.length > 0 && (
        <ViewLink to={{ view: 'data', options: { data: 'report' } }}>See all doubts about the data</ViewLink>
      )}
    </Flyout>
  );
}
