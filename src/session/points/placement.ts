// Sends Delve the breakpoints for the current points, and removes a point that fails or is in the way.

import { isDeepStrictEqual } from 'node:util';
import type { Adapter } from '../adapter';
import { CLASH, FOR_POINTS } from './breakpoint-lists';
import type { BreakpointList, Point, StepTargets } from './breakpoint-lists';

export interface PointSource {
  points(): Point[];
  onPlaced(point: Point, problem?: string): void;
}

export class Placement {
  /** These points have failed, and stay removed for the rest of the run. */
  private readonly broken = new Set<Point>();
  /** These points clash with a user's breakpoint, and stay removed until the user's breakpoints change. */
  private readonly displaced = new Set<Point>();
  private sentTargets: StepTargets = {};

  constructor(
    private readonly adapter: Adapter,
    private readonly source: PointSource,
  ) {}

  restart(): void {
    this.broken.clear();
    this.displaced.clear();
  }

  pointsIn(file: string): Point[] {
    return this.source
      .points()
      .filter((point) => point.file === file && !this.broken.has(point))
      .filter((point) => !this.displaced.has(point));
  }

  /** Sends Delve the current breakpoints of `files`. */
  update(files: Iterable<string>): void {
    for (const file of new Set(files)) this.send('setBreakpoints', { file });
  }

  /** Sends Delve each list in which the breakpoints that a step needs have changed. */
  updateStepTargets(targets: StepTargets): void {
    const before = this.sentTargets;
    this.sentTargets = targets;
    for (const command of Object.keys({ ...before, ...targets }))
      if (!isDeepStrictEqual(before[command] ?? [], targets[command] ?? [])) this.send(command, {});
  }

  notePlaced(point: Point, problem: string | undefined): void {
    if (problem === CLASH) this.displaced.add(point);
    this.source.onPlaced(point, problem);
  }

  removeBroken(point: Point, problem: string): void {
    this.broken.add(point);
    this.source.onPlaced(point, problem);
    this.update([point.file]);
  }

  /** Removes a point that is at the instruction of a user's breakpoint, and sets that breakpoint again. */
  displace(point: Point, { command, file }: BreakpointList): void {
    this.notePlaced(point, CLASH);
    this.update([point.file]);
    this.send(command, { file });
  }

  /** Tries the displaced points again, after the user has changed a list of breakpoints. */
  retry(): void {
    const files = [...this.displaced].map(({ file }) => file);
    this.displaced.clear();
    this.update(files);
  }

  /** Ignores a failure, which only means that the program has ended or someone else has resumed it. */
  send(command: string, args: object): void {
    this.adapter.request(command, { ...args, [FOR_POINTS]: true }).then(undefined, () => {});
  }
}
