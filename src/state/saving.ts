import { checksBehind } from '../analyses/checks-behind';
import type { Results } from '../analyses/results';
import { within } from '../analyses/summaries/cross-section';
import { checkText, correctionText } from '../checks/wording';
import { fileName } from '../export/file-name';
import type { ResultFormat } from '../export/result-file';
import { PROJECT_EXTENSION, type Project } from '../project/project';
import { noteFileCopy } from './file-copies';
import { usePlace } from './navigation';
import { notifyFailure } from './notices';
import { showingWork } from './opening';
import { withReader, withWriter } from './pools';
import { encodePlace, HOME } from './url-codec';
import { useWorkspace } from './workspace';

export type { ResultFormat };

/** Hands a file to the user. */
type Deliver = (name: string, content: (Uint8Array | Blob)[]) => void;

export function saveProject(project: Project, deliver: Deliver): Promise<void> {
  const place = usePlace.getState();
  const view = encodePlace({ ...(place.project === project.id ? place : HOME), project: HOME.project });
  return showingWork('Saving the project', async (signal) => {
    deliver(fileName(project.name) + PROJECT_EXTENSION, [
      await withReader((reader) => reader.pack({ project, view }), signal),
    ]);
    noteFileCopy(project);
  }).catch(notifyFailure('Saving the project'));
}

/** The results of the chosen period, as the command line writes them. */
export async function saveResults(history: Results, format: ResultFormat, deliver: Deliver): Promise<void> {
  const { project, dataset, checks = [] } = useWorkspace.getState().open ?? {};
  if (!project || !dataset) return;
  const chosen = within(history, usePlace.getState().period);
  const results = chosen.dates.length > 0 ? chosen : history;
  const warnings = [
    ...project.reading.findings.map(({ place, message }) => `${place}: ${message}`),
    ...project.edits.corrections.map(correctionText),
    ...checksBehind(checks, results).map(checkText),
  ];
  const name = fileName(
    project.name,
    dataset.simulated && !/simulated/i.test(project.name) && 'simulated',
    results.analysis,
  );
  await showingWork('Writing the results', async (signal) => {
    deliver(`${name}.${format}`, [
      await withWriter((writer) => writer.results({ results, dataset, warnings, format }), signal),
    ]);
  }).catch(notifyFailure('Writing the results'));
}

export function saveTemplate(deliver: Deliver): Promise<void> {
  return withWriter((writer) => writer.template()).then(
    (bytes) => deliver('tailwatch-template.xlsx', [bytes]),
    notifyFailure('Writing the template'),
  );
}
