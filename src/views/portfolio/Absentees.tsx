import type { ReactNode } from 'react';
import { counted } from '../../basics/words';
import { writeDay } from '../../charts/format';
import { Callout } from '../../ui/overlays';
import { useExploration } from '../exploring/exploration';
import type { Forecasts } from './forecasts';

/** The chosen firms that cannot be held on some days, since the figures of those days are of another portfolio. */
export function Absentees({ forecasts: { results } }: { forecasts: Forecasts }): ReactNode {
  const { firmOf } = useExploration();
  const absences = results.frames.flatMap(
    (frame) =>
      frame?.notes.flatMap(({ firm, text }) => (firm === undefined ? [] : { firm, text, date: frame.date })) ?? [],
  );
  const sentences = [...new Set(absences.map(({ firm }) => firm))].map((id) => {
    const own = absences.filter(({ firm }) => firm === id);
    const [first, last] = [own[0], own[own.length - 1]];
    return `${firmOf(id).name} is not held on ${counted(own.length, 'day')} from ${writeDay(first.date)} to ${writeDay(last.date)}. ${first.text}`;
  });
  if (sentences.length === 0) return null;
  return (
    <Callout tone="warning">{sentences.join(' ')} On those days the other firms make up the whole portfolio.</Callout>
  );
}
