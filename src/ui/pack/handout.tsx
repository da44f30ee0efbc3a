import '../tokens.css';
import '../controls.css';
import '../narrow.css';
import '../figures.css';
import '../table.css';
import './handout.css';
import { Download, Play } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { thaw } from '../../charts/freeze';
import { fileName } from '../../export/file-name';
import type { Handout } from '../../export/pack/pack';
import { startAppearance } from '../../state/appearance';
import { Button } from '../controls';
import { download } from '../download';
import { Cover, PageView } from './PageView';
import { Presenter } from './Presenter';

// The program inside an exported HTML file.

function Viewer({ pack, inputs }: Handout): ReactElement {
  const [at, setAt] = useState<number>();
  const { pages, dataset } = pack;
  const views = [
    <Cover key="cover" pack={pack} />,
    ...[...pages.entries()].map(([i, page]) => <PageView key={i} page={page} simulated={dataset.simulated} />),
  ];
  const save = (zip: string): void =>
    download(`${fileName(dataset.name)}.zip`, [Uint8Array.from(atob(zip), (letter) => letter.charCodeAt(0))]);
  return (
    <main className="stack handout">
      {views[0]}
      <div className="cluster">
        <Button look="primary" onPress={() => setAt(0)}>
          <Play />
          Present
        </Button>
        {inputs && (
          <Button onPress={() => save(inputs)}>
            <Download />
            Input data (zip)
          </Button>
        )}
        <p className="muted small">Point at a chart for its figures, or drag along it to zoom.</p>
      </div>
      {views.slice(1)}
      <p className="muted small">
        Computed with Tailwatch {pack.version}. SHA-256 of the data: {pack.sha256}
      </p>
      {at !== undefined && (
        <Presenter at={at} last={pages.length} onMove={setAt} onClose={() => setAt(undefined)}>
          {views[at]}
        </Presenter>
      )}
    </main>
  );
}

startAppearance();
createRoot(document.getElementById('root') as HTMLElement).render(
  <Viewer {...thaw<Handout>(document.getElementById('briefing')?.textContent ?? '')} />,
);
