import { CalendarDays } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { Day } from '../../dataset/calendar';
import { EXAMPLE_ID } from '../../project/example-id';
import { changePages } from '../../state/briefings';
import { usePlace } from '../../state/navigation';
import { addFiles } from '../../state/opening';
import { Button } from '../../ui/controls';
import { DayEntry } from '../../ui/Entry';
import { Flyout } from '../../ui/overlays';
import { pickFiles } from '../parts/pick-files';
import { fixedTo, latestOf } from './compose';
import type { Draft } from './draft';

/** The date of all pages at once. */
export function Dates({ drafts }: { drafts: (Draft | undefined)[] }): ReactElement {
  const isExample = usePlace((place) => place.project === EXAMPLE_ID);
  const [typed, setTyped] = useState<Day>();
  const day = typed ?? latestOf(drafts);
  const trigger = (
    <Button>
      <CalendarDays />
      Dates
    </Button>
  );
  return (
    <Flyout label="Dates of all pages" trigger={trigger}>
      {(close) => {
        const then = (act: () => void) => (): void => {
          close();
          act();
        };
        return (
          <>
            <p>A page that follows the data moves on when newer files are added. A fixed page keeps its week.</p>
            <div className="cluster">
              <Button onPress={then(() => changePages((pages) => pages.map((page) => ({ ...page, follows: true }))))}>
                Let all pages follow the data
              </Button>
              {!isExample && <Button onPress={then(() => pickFiles(addFiles))}>Add newer files…</Button>}
            </div>
            <div className="cluster">
              <DayEntry label="Week of all pages" value={day} onCommit={(next) => void setTyped(next)} />
              <Button
                isDisabled={day === undefined}
                onPress={then(() => changePages((pages) => pages.map((page) => fixedTo(page, day as Day))))}
              >
                Fix all pages to this week
              </Button>
            </div>
          </>
        );
      }}
    </Flyout>
  );
}
