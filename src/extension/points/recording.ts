import * as vscode from 'vscode';
import { logFailure } from '../../base/log';
import type { Hit, PointOwner } from '../../capture/session/points/recorder';
import type { Point } from '../../capture/session/points/stations';
import type { Session } from '../../capture/session/session';
import { readHit } from '../../inspect/hits/reading';
import { Timeline } from '../../inspect/hits/timeline';
import type { Settings } from '../../settings/definitions';
import { reportingFailure } from '../notices';
import type { PointStore, UserPoint } from './store';

/** What the recordings of all debug sessions share. */
export interface RecordingListener {
  settingsFor(point: UserPoint): Settings;
  /** A point has had its first hit of a run. */
  onTimeline(point: UserPoint, timeline: Timeline): void;
  onPlaced(point: UserPoint, problem: string | undefined): void;
}

interface RunningPoint extends Point {
  own: UserPoint;
  timeline?: Timeline;
}

/** The points of one debug session, and their hits. */
export class Recording implements PointOwner {
  /** A point keeps the line that it had when the program was built, whatever is typed above it. */
  private running = new WeakMap<UserPoint, RunningPoint>();
  private launchedAt?: number;
  private process?: object;
  private hasToldOfFailure = false;

  constructor(
    private readonly session: Session,
    private readonly store: PointStore,
    private readonly listener: RecordingListener,
  ) {}

  points(): Point[] {
    const { at } = this.session.state.launch;
    if (at !== this.launchedAt) [this.running, this.launchedAt] = [new WeakMap(), at];
    return this.store.all.map((own) => {
      const { file, line, condition } = own;
      if (!this.running.has(own)) this.running.set(own, { file, line, condition, own });
      return this.running.get(own) as Point;
    });
  }

  async record({ point, stop, frame, goroutine, time, problem }: Hit): Promise<void> {
    const { own } = point as RunningPoint;
    const timeline = this.timelineOf(point as RunningPoint);
    const subject = { stop, frameId: frame.id, expression: own.expressions };
    try {
      const hit = await readHit(
        { session: this.session, subject },
        { number: timeline.total + 1, time, goroutine },
        this.listener.settingsFor(own),
        problem && `the condition cannot be tested: ${problem}`,
      );
      timeline.add(hit);
    } catch (error) {
      timeline.noteMissed(1);
      if (this.session.state.stop !== stop || this.hasToldOfFailure) return logFailure(error);
      this.hasToldOfFailure = true;
      await reportingFailure(() => Promise.reject(error));
    }
  }

  onMissed(point: Point, hits: number): void {
    this.timelineOf(point as RunningPoint).noteMissed(hits);
  }

  onPlaced(point: Point, problem?: string): void {
    this.listener.onPlaced((point as RunningPoint).own, problem);
  }

  log(line: string): void {
    vscode.debug.activeDebugConsole.appendLine(line);
  }

  /** A restart begins new timelines. */
  private timelineOf(point: RunningPoint): Timeline {
    const { process } = this.session.state;
    if (process !== this.process)
      for (const each of [point, ...this.points()]) (each as RunningPoint).timeline = undefined;
    this.process = process;
    if (!point.timeline) this.listener.onTimeline(point.own, (point.timeline = new Timeline()));
    return point.timeline;
  }
}
