import type { ReactElement } from 'react';
import type { Inquiry } from '../../analyses/drivers/inquiry';
import { analysisNamed } from '../../analyses/registry';
import type { Inquired } from '../../state/inquiries';
import { addFiles } from '../../state/opening';
import { Button } from '../../ui/controls';
import { Problems } from '../../ui/overlays';
import { Refusal } from '../parts/Obstacles';
import { pickFiles } from '../parts/pick-files';
import { RunProgress } from '../parts/RunProgress';
import { Waiting } from '../shell/NoResults';

/** Why an inquiry has no reply. */
export function Awaited({ inquired: { lacking, problem, pending } }: { inquired: Inquired<Inquiry> }): ReactElement {
  if (lacking.length > 0) {
    const needsFiles = lacking.some(({ inRequest }) => !inRequest);
    return (
      <section className="card stack empty">
        <h2>{needsFiles ? 'This needs more data' : 'This cannot be estimated as it stands'}</h2>
        <Problems problems={lacking} />
        {needsFiles && (
          <div className="cluster">
            <Button onPress={() => pickFiles(addFiles)}>Add files…</Button>
          </div>
        )}
      </section>
    );
  }
  if (problem) return <Refusal problem={problem} />;
  if (!pending) return <Waiting>Estimating…</Waiting>;
  return (
    <div className="card cluster">
      <p>
        Waiting for the finished figures
        {pending.results && `: ${analysisNamed(pending.results.analysis).label}`}.
      </p>
      <RunProgress run={pending} />
    </div>
  );
}
