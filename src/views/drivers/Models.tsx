import { Download } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { MenuItem } from 'react-aria-components';
import { designText } from '../../analyses/drivers/design';
import type { Fitted } from '../../analyses/drivers/estimate';
import type { Caption } from '../../charts/figure';
import { journalOf } from '../../charts/journal';
import { estimatesWorkbook, remarkTexts } from '../../export/estimate-files';
import { fileName } from '../../export/file-name';
import { journalLatex } from '../../export/journal-latex';
import { useInquiry } from '../../state/inquiries';
import { notifyFailure } from '../../state/notices';
import { Button } from '../../ui/controls';
import { download } from '../../ui/download';
import { Menu } from '../../ui/overlays';
import { useExploration } from '../exploring/exploration';
import { Awaited } from './Awaited';
import { CoefficientPlot } from './CoefficientPlot';
import { rowsInWords, sourceOfRuns } from './caption';
import { Diagnostics } from './Diagnostics';
import { JournalTables } from './JournalTables';
import { TableNotes } from './TableNotes';
import type { Plan } from './use-design';

function Export({ plan, models, caption }: { plan: Plan; models: Fitted[]; caption: Caption }): ReactElement {
  const name = fileName(caption.title);
  async function saveWorkbook(): Promise<void> {
    download(`${name}.xlsx`, [
      await estimatesWorkbook({ models, caption, about: Object.entries(designText(plan.design)) }),
    ]);
  }
  return (
    <Menu
      trigger={
        <Button>
          <Download /> Export the estimates
        </Button>
      }
    >
      <MenuItem onAction={() => void saveWorkbook().catch(notifyFailure('The export'))}>Workbook</MenuItem>
      <MenuItem
        onAction={() => download(`${name}.tex`, [journalLatex(journalOf(models), caption, remarkTexts(models))])}
      >
        LaTeX
      </MenuItem>
    </Menu>
  );
}

export function Models({ plan, title }: { plan: Plan; title: string }): ReactElement {
  const exploration = useExploration();
  const { design, grain, period, variables } = plan;
  const inquired = useInquiry({ kind: 'fits', design, grain, period }, variables);
  const { reply, used } = inquired;
  const source = useMemo(() => sourceOfRuns(exploration, used), [exploration, used]);
  if (!reply) return <Awaited inquired={inquired} />;
  const { models, notes } = reply;
  const caption = { title, subtitle: rowsInWords(plan), source };
  return (
    <>
      <CoefficientPlot {...{ models, caption }}>
        <Export {...{ plan, models, caption }} />
      </CoefficientPlot>
      <JournalTables {...{ models, caption }} />
      <div className="columns">
        {models.map((model) => (
          <Diagnostics key={model.number} {...{ model, source }} />
        ))}
      </div>
      <TableNotes {...{ notes, used }} />
    </>
  );
}
