import type { BreakpointList } from './stations';

/** What has to be undone in a Delve that goes on after the debug session has ended. */
export interface SweepPlan {
  host: string;
  port: number;
  /** These are the user's own breakpoints, in each list that Spew has changed. */
  lists: BreakpointList[];
  /** The user has let the program run, and has seen no stop since. */
  isRunning: boolean;
  /** These breakpoints of the user's stop at every hit. Each id comes with Delve's count of its hits. */
  counts: [id: number, count: number][];
}
