/** Who asked for a change. Every method that changes something takes it, and every event gives it. */
export interface Cause {
  /** True if a person did this through a control, rather than the page's own code. */
  user?: boolean;
}
