import { ChevronDown, Download, FolderOpen, Globe, SlidersHorizontal } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { MenuItem } from 'react-aria-components';
import type { Analysis } from '../../analyses/analysis';
import { analysisNamed } from '../../analyses/registry';
import { EXAMPLE_ID } from '../../project/example-id';
import { usePlace } from '../../state/navigation';
import { addFiles, openFiles, useOpening } from '../../state/opening';
import type { RunHandle } from '../../state/runs';
import { type ResultFormat, saveResults, saveTemplate } from '../../state/saving';
import { openUsData } from '../../state/us-data';
import { useWorkspace } from '../../state/workspace';
import { Button } from '../../ui/controls';
import { download } from '../../ui/download';
import { Menu } from '../../ui/overlays';
import { pickFiles } from '../parts/pick-files';
import { RunProgress } from '../parts/RunProgress';
import { ProjectMenu } from './ProjectMenu';
import { SettingsDrawer } from './SettingsDrawer';

const RESULT_FORMATS: [ResultFormat, string][] = [
  ['csv', 'Table (CSV)'],
  ['xlsx', 'Workbook (xlsx)'],
  ['json', 'JSON, with settings and warnings'],
];

function Activity({ run }: { run: RunHandle | undefined }): ReactNode {
  const work = useOpening((state) => state.work);
  if (!work) return run && <RunProgress run={run} />;
  return (
    <span className="activity">
      <span className="muted small clipped" role="status">
        {work.label}…
      </span>
      <progress aria-label={work.label} />
      <Button look="quiet" onPress={work.cancel}>
        Cancel
      </Button>
    </span>
  );
}

export function ProjectBar({ run, analysis }: { run: RunHandle | undefined; analysis: Analysis }): ReactElement {
  const open = useWorkspace((state) => state.open);
  const isExample = usePlace((place) => place.project === EXAMPLE_ID);
  const changed = usePlace((place) => Object.values(place.settings).flatMap(Object.keys).length);
  const [setting, setSetting] = useState(false);
  const results = run?.status === 'done' ? run.results : undefined;
  return (
    <div className="bar" data-run={run?.status}>
      <ProjectMenu />
      {open?.dataset?.simulated && <span className="badge caution">Simulated</span>}
      {isExample && (
        <Button look="quiet if-wide" onPress={() => void openUsData()}>
          <Globe />
          Open real US data
        </Button>
      )}
      <div className="push activity-slot">
        <Activity run={run} />
      </div>
      <div className="cluster actions">
        <Menu
          trigger={
            <Button look="primary">
              <FolderOpen />
              <span className="unseen-if-narrow">Open data</span>
              <ChevronDown className="if-wide" />
            </Button>
          }
        >
          <MenuItem onAction={() => pickFiles(openFiles)}>Files or a saved project…</MenuItem>
          <MenuItem onAction={() => pickFiles(openFiles, 'folder')}>A folder…</MenuItem>
          {!isExample && <MenuItem onAction={() => pickFiles(addFiles)}>Add files to this project…</MenuItem>}
          <MenuItem onAction={() => void openUsData()}>Real US data, from GitHub</MenuItem>
          <MenuItem onAction={() => void saveTemplate(download)}>Download a template workbook</MenuItem>
        </Menu>
        <Menu
          trigger={
            <Button isDisabled={!results}>
              <Download />
              <span className="unseen-if-narrow">Results</span>
            </Button>
          }
        >
          {RESULT_FORMATS.map(([format, label]) => (
            <MenuItem
              key={format}
              textValue={label}
              onAction={() => results && void saveResults(results, format, download)}
            >
              {label} <span className="muted small push">{results && analysisNamed(results.analysis).label}</span>
            </MenuItem>
          ))}
        </Menu>
        <Button onPress={() => setSetting(true)}>
          <SlidersHorizontal />
          <span className="unseen-if-narrow">Settings</span>
          {changed > 0 && (
            <span className="badge">
              {changed} <span className="unseen-if-narrow">changed</span>
            </span>
          )}
        </Button>
      </div>
      {setting && (
        <SettingsDrawer
          leading={analysis}
          warnings={run?.results?.analysis === analysis.id ? run.results.warnings : []}
          onClose={() => setSetting(false)}
        />
      )}
    </div>
  );
}
