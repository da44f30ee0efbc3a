import type { Firm } from '../../dataset/dataset';
import { type Changes, fitMargin, type Margin, modelledDays } from '../../models/volatility/margin';
import { randomBits, streamKey } from '../../numerics/random';
import type { Note } from '../results';
import { type Book, type Sample, sampleAt, windowOf } from './book';
import type { Kind } from './series';

/** One of the series that a month's dependence joins, with its margin on some day's window. */
export interface Variable {
  firm: Firm;
  kind: Kind;
  margin: Margin;
}

export interface MonthSample extends Sample {
  variables: Variable[];
}

/** For the ten parameters of a margin. With fewer, a spread or an intensity is held at its last value. */
const LEAST_MOVES = 50;

function changesBefore(book: Book, firm: Firm, kind: Kind, day: number): Changes {
  const values = windowOf(book, firm, kind, day);
  const key = streamKey(book.settings.seed, 'lcvar', 'lots', firm.id, kind);
  const lots = values.map((_, t) => ((randomBits(key, book.days[day - values.length + t]) >>> 0) + 0.5) / 2 ** 32);
  return { values, sticky: kind !== 'price', lots };
}

/** The month's firms, and those of their series that can be modelled on its first window. */
export function monthSample(book: Book, anchor: number): MonthSample {
  const { held, leftOut } = sampleAt(book, anchor);
  const fitted = held.flatMap(({ firm }) =>
    book.kinds.flatMap((kind): Variable[] => {
      const changes = changesBefore(book, firm, kind, anchor);
      const margin = kind === 'price' || modelledDays(changes).length >= LEAST_MOVES ? fitMargin(changes) : undefined;
      return margin?.fit.converged ? [{ firm, kind, margin }] : [];
    }),
  );
  const isFitted = (firm: Firm): boolean => fitted.some((each) => each.firm === firm && each.kind === 'price');
  const failures = held.flatMap(({ firm }): Note[] =>
    isFitted(firm) ? [] : [{ firm: firm.id, text: 'The model of its returns did not converge.' }],
  );
  return {
    held: held.filter(({ firm }) => isFitted(firm)),
    leftOut: [...leftOut, ...failures],
    variables: fitted.filter(({ firm }) => isFitted(firm)),
  };
}

/** On the window before `day`, from the fit of the day before. */
export function refitted(book: Book, { firm, kind, margin }: Variable, day: number): Variable {
  return { firm, kind, margin: fitMargin(changesBefore(book, firm, kind, day), margin.fit.parameters) };
}
