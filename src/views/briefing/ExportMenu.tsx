import { Download } from 'lucide-react';
import type { ReactElement } from 'react';
import { MenuItem } from 'react-aria-components';
import { isoDay } from '../../dataset/calendar';
import type { Dataset } from '../../dataset/dataset';
import { fileName } from '../../export/file-name';
import type { PackFormat } from '../../export/pack/pack-file';
import type { Briefing } from '../../project/briefing';
import { notify, notifyFailure } from '../../state/notices';
import { showingWork } from '../../state/opening';
import { pageSupply, writePack } from '../../state/packing';
import { useWorkspace } from '../../state/workspace';
import { Button } from '../../ui/controls';
import { download } from '../../ui/download';
import { Menu } from '../../ui/overlays';
import { compose } from './compose';
import { orderOf } from './records';

const CHOICES: [label: string, format: PackFormat, withInputs?: true][] = [
  ['PowerPoint, with editable charts', 'pptx'],
  ['PDF', 'pdf'],
  ['Workbook, with units and settings', 'xlsx'],
  ['Web page (HTML), results only', 'html'],
  ['Web page (HTML), with the input data', 'html', true],
];

/** It has a supply of its own, so that it goes on when the user leaves the view. */
async function save(
  briefing: Briefing,
  dataset: Dataset,
  format: PackFormat,
  withInputs: boolean,
  signal: AbortSignal,
): Promise<void> {
  const { open } = useWorkspace.getState();
  if (!open) return;
  const composed = await compose(briefing, pageSupply(open, dataset, signal), dataset);
  const { pack } = composed;
  const { bytes, warnings } = await writePack(pack, orderOf(format, composed, dataset, withInputs), signal);
  const name = fileName(pack.title, pack.date !== undefined && isoDay(pack.date), dataset.simulated && 'simulated');
  download(`${name}.${format}`, [bytes]);
  for (const warning of [...composed.warnings, ...warnings]) notify(warning, 'warning', true);
  if (withInputs)
    notify(`${name}.${format} holds the whole dataset. Check that your licence lets you pass it on.`, 'warning', true);
}

export function ExportMenu({ briefing, dataset }: { briefing: Briefing; dataset: Dataset }): ReactElement {
  const label = 'Writing the pack';
  const trigger = (
    <Button>
      <Download />
      Export
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      {CHOICES.map(([text, format, withInputs = false]) => (
        <MenuItem
          key={text}
          onAction={() =>
            void showingWork(label, (signal) => save(briefing, dataset, format, withInputs, signal)).catch(
              notifyFailure(label),
            )
          }
        >
          {text}
        </MenuItem>
      ))}
    </Menu>
  );
}
