import type { Markup } from '../drawing/markup.js';

const filled = new WeakMap<Element, string>();

/** Replaces what an element holds, if that differs, and keeps the keyboard's focus on the same action. */
export function fill(element: Element, { source }: Markup): void {
  if (filled.get(element) === source) return;
  filled.set(element, source);
  const focused = element.contains(document.activeElement) ? actionOf(document.activeElement) : undefined;
  element.innerHTML = source;
  if (focused) element.querySelector<HTMLElement>(`[data-action="${focused}"]`)?.focus();
}

export type Actions = Readonly<Record<string, (argument: number) => void>>;

/** Runs `actions.name(3)` on a click on an element with `data-action="name 3"`. */
export function onClicks(root: Element, actions: Actions, signal?: AbortSignal): void {
  const listener = ({ target }: Event): void => {
    const [name, argument] = actionOf(target as Element)?.split(' ') ?? [];
    actions[name]?.(Number(argument));
  };
  root.addEventListener('click', listener, { signal });
}

/** Runs the action of a key, unless the browser or the focused control has a use for it. */
export function onKeys(keys: Readonly<Record<string, () => void>>, signal?: AbortSignal): void {
  const listener = (event: KeyboardEvent): void => {
    const target = event.target as Element;
    const isTaken =
      target.matches('select') || (event.key === ' ' && target.matches('button, [type=checkbox], summary'));
    if (isTaken || event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(keys, event.key)) return;
    event.preventDefault();
    keys[event.key]();
  };
  document.addEventListener('keydown', listener, { signal });
}

function actionOf(element: Element | null): string | undefined {
  return element?.closest<HTMLElement>('[data-action]')?.dataset.action;
}
