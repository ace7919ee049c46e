/** Whether an event happened on the 3D view itself, and not on a panel or on something over it. */
export function isOnView(event: Event): boolean {
  return event.composedPath().some((node) => node instanceof Element && node.part.contains('view'));
}

/** Where the 3D view is in the window. */
export function viewRectangle(viewer: HTMLElement): DOMRect {
  return (viewer.shadowRoot?.querySelector('.view') ?? viewer).getBoundingClientRect();
}
