import { Globe } from 'lucide-react';
import type { ReactElement } from 'react';
import { US_REPOSITORY } from '../../project/addresses';
import { EXAMPLE_ID } from '../../project/example-id';
import { US_FINANCIALS } from '../../project/us-financials';
import { useOpening } from '../../state/opening';
import { openUsData } from '../../state/us-data';
import { switchTo } from '../../state/workspace';
import { Button } from '../../ui/controls';

/** Stands in for any view while the address names the US workbook and this browser lacks it. */
export function UsDataOffer(): ReactElement {
  const work = useOpening((state) => state.work);
  function showExample(): void {
    work?.cancel();
    void switchTo(EXAMPLE_ID);
  }
  return (
    <section className="card stack empty" aria-label="The US workbook">
      <h2>This link needs the US workbook</h2>
      <p>
        It is a public workbook of 20 US banks and insurers (4 MB), from {US_REPOSITORY} on GitHub. Once it is here, the
        link opens at its view, date and firms.
      </p>
      <div className="cluster">
        <Button look="primary" isDisabled={work !== undefined} onPress={() => void openUsData()}>
          <Globe />
          Download the US data
        </Button>
        <Button onPress={showExample}>Show the example instead</Button>
      </div>
      <p className="muted small">
        If you have the file, {US_FINANCIALS.file}, you can drop it on this page instead. If one of your projects holds
        it already, nothing is downloaded.
      </p>
    </section>
  );
}
