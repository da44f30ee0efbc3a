import type { ReactElement } from 'react';
import { ChartFrame, type ChartFrameProps } from '../../ui/ChartFrame';
import { chooseDate, choosePeriod, useExploration } from '../exploring/exploration';

/** A chart of the explored results: it carries their source, and sets the date and period of every view. */
export function Figure(props: Omit<ChartFrameProps, 'source'> & { source?: string }): ReactElement {
  const { source, provisional } = useExploration();
  return (
    <ChartFrame source={source} provisional={provisional} onDate={chooseDate} onPeriod={choosePeriod} {...props} />
  );
}
