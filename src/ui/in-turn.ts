const waiting: (() => void)[] = [];
let isBusy = false;

function next(): void {
  const work = waiting.shift();
  isBusy = work !== undefined;
  try {
    work?.();
  } finally {
    if (isBusy) requestAnimationFrame(() => setTimeout(next));
  }
}

/** Does some work in a frame of its own, after any that is waiting, so that the page can answer in between. Returns its undoing. */
export function inTurn(work: () => void): () => void {
  waiting.push(work);
  if (!isBusy) setTimeout(next);
  isBusy = true;
  return () => {
    if (waiting.includes(work)) waiting.splice(waiting.indexOf(work), 1);
  };
}
