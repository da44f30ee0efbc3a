import type { Page } from '@playwright/test';

const MOST_STOPS = 600;

/** Runs in the page. After each press of Tab it notes what is wrong with the stop, and at the end what was passed over. */
function watchStops() {
  const walk = { faults: [] as string[], ended: false };
  const reached = new Set<Element>();
  const named = (element: Element) =>
    `${element.tagName.toLowerCase()} “${(element.ariaLabel ?? element.textContent ?? '').slice(0, 40)}”`;
  // Arrow keys move within these, and rows of a long table come and go.
  const stopOf = (element: Element) =>
    element.closest('[role=tablist], [role=radiogroup], [role=listbox], [role=grid], [role=toolbar]') ?? element;
  // A control may be hidden inside its label, which then shows the focus.
  const shapesOf = (element: Element) =>
    [element, element.closest('label'), element.parentElement].filter((each) => each !== null);

  function isSeen(element: Element) {
    const { left, right, top, bottom } = element.getClientRects()[0] ?? element.getBoundingClientRect();
    const x = (Math.max(left, 0) + Math.min(right, innerWidth)) / 2;
    const heights = [0.1, 0.5, 0.9].map((part) => Math.max(top, 0) * (1 - part) + Math.min(bottom, innerHeight) * part);
    return heights.some((y) =>
      document
        .elementsFromPoint(x, y)
        .slice(0, 1)
        .some((hit) => element.contains(hit)),
    );
  }

  function check({ key }: KeyboardEvent) {
    const element = document.activeElement;
    if (key !== 'Tab' || !element) return;
    reached.add(stopOf(element));
    if (!shapesOf(element).some((shape) => getComputedStyle(shape).outlineStyle !== 'none'))
      walk.faults.push(`No sign of the focus on ${named(element)}`);
    if (
      !shapesOf(element)
        .slice(0, element.closest('label') ? 2 : 1)
        .some(isSeen)
    )
      walk.faults.push(`Out of sight with the focus: ${named(element)}`);
  }

  const [start, end] = [document.createElement('button'), document.createElement('button')];
  start.style.position = end.style.position = 'fixed';
  document.body.prepend(start);
  document.body.append(end);
  end.focus();
  addEventListener('keyup', check, true);
  start.addEventListener('focus', () => {
    removeEventListener('keyup', check, true);
    const controls = 'a[href], button, input, select, textarea, summary, [role=tab], [role=option], [role=row]';
    for (const control of document.querySelectorAll(
      `#root :is(${controls}):not(:disabled, [aria-disabled=true], [role=combobox] + button)`,
    )) {
      if (
        control.checkVisibility({ visibilityProperty: true }) &&
        !control.closest('[aria-hidden=true], [inert]') &&
        !reached.has(stopOf(control))
      )
        walk.faults.push(`Tab passes over ${named(control)}`);
    }
    start.remove();
    end.remove();
    walk.ended = true;
  });
  return walk;
}

/**
 * Every control must be reached with Tab, be in sight then, and show the focus. The walk goes backwards, since that is
 * when a sticky bar can hide a control.
 */
export async function keyboardFaults(page: Page) {
  const walk = await page.evaluateHandle(watchStops);
  for (let press = 0; press < MOST_STOPS; press++) {
    await page.keyboard.press('Shift+Tab');
    if (await walk.evaluate(({ ended }) => ended)) return walk.evaluate(({ faults }) => faults);
  }
  return ['Tab does not get to the top of the page'];
}
