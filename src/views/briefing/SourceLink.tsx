import type { ReactElement } from 'react';
import type { BriefingPage } from '../../project/briefing';
import { usePlace } from '../../state/navigation';
import { ViewLink } from '../parts/ViewLink';
import { placeOf } from './compose';

/** Opens the page's view with its dates, firms and settings. Back returns to the page. */
export function SourceLink({ page }: { page: BriefingPage }): ReactElement {
  const { project, options } = usePlace();
  const place = placeOf(page);
  const { briefing } = options;
  return (
    <ViewLink
      className="small"
      exact
      to={{ ...place, project, options: { ...place.options, ...(briefing && { briefing }), page: page.id } }}
    >
      Explore in the dashboard
    </ViewLink>
  );
}
