import type { ReactElement } from 'react';
import type { Finding, FindingKind } from '../../import/findings';
import type { OpenProject } from '../../project/project';
import { ChartFrame } from '../../ui/ChartFrame';
import { Suspects } from './Suspects';

const FINDING_LABELS: Record<FindingKind, string> = {
  assumed: 'Assumed',
  changed: 'Changed',
  dropped: 'Dropped',
  suspect: 'Suspect',
  unmatched: 'Unmatched',
};

const MOST_FINDINGS = 300;

function Findings({ findings, name }: { findings: Finding[]; name: string }): ReactElement {
  const table = {
    columns: ['Kind', 'Place', 'What was done'].map((label) => ({ label })),
    rows: findings.map(({ kind, place, message }) => [FINDING_LABELS[kind], place, message]),
  };
  const distinct = [...new Map(findings.map((finding) => [finding.place + finding.message, finding]))];
  return (
    <ChartFrame
      name="findings"
      quotes
      title="What was assumed, changed and dropped"
      subtitle="In reading the files"
      source={`Project: ${name}`}
      chart={findings.length > 0 ? { table: () => table } : 'Nothing: the data is used as it is.'}
    >
      {findings.length > 0 ? (
        <ul className="findings">
          {distinct.slice(0, MOST_FINDINGS).map(([key, { kind, place, message }]) => (
            <li key={key}>
              <span className={kind === 'assumed' || kind === 'changed' ? 'badge' : 'badge caution'}>
                {FINDING_LABELS[kind]}
              </span>
              <span className="muted">{place}</span>
              <span>{message}</span>
            </li>
          ))}
          {distinct.length > MOST_FINDINGS && <li className="muted">The export has all {distinct.length}.</li>}
        </ul>
      ) : undefined}
    </ChartFrame>
  );
}

export function Report({ open }: { open: OpenProject }): ReactElement {
  const { project } = open;
  return (
    <>
      <Findings findings={project.reading.findings} name={project.name} />
      <Suspects open={open} />
    </>
  );
}
