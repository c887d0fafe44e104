import type { BreakpointList } from './breakpoint-lists';

/** What has to be undone in a Delve that keeps running after the debug session has ended. */
export interface SweepPlan {
  host: string;
  port: number;
  /** The user's own version of each list of breakpoints that Spew has changed. */
  lists: BreakpointList[];
  /** The user has let the program run, and has seen no stop since. */
  isRunning: boolean;
  /** The user's breakpoints that stop at every hit, each with Delve's hit count. */
  counts: [id: number, count: number][];
}
