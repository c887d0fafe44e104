import path from 'node:path';
import * as vscode from 'vscode';
import { logFailure } from '../../base/log';
import { readHit } from '../../inspect/hits/reading';
import { Timeline } from '../../inspect/hits/timeline';
import type { ProgramSession } from '../../program/program';
import type { PointOwner } from '../../session/points/recorder';
import type { Point } from '../../session/points/stations';
import type { Hit } from '../../session/points/verdict';
import type { Settings } from '../../settings/definitions';
import { reportingFailure, userMessage } from '../notices';
import { BuiltSource } from './built-source';
import type { UserPoint } from './file-points';

/** What the recordings of all debug sessions share. */
export interface RecordingListener {
  /** Gives the points that may be set. */
  usable(): UserPoint[];
  settingsFor(point: UserPoint): Settings;
  /** Gives the files in which an earlier session may have left points in this session's Delve. */
  onRunBegun(recording: Recording): string[];
  /** A point has a timeline in this run from now on. */
  onTimeline(point: UserPoint, timeline: Timeline): void;
  onPlaced(recording: Recording, point: UserPoint): void;
}

/** What has become of a point in one run. Its line is the one that it had when the program was built. */
interface RunningPoint extends Point {
  own: UserPoint;
  isSet?: boolean;
  /** The point is not set, for this reason. */
  problem?: string;
  /** The point is set, but the user should know this. */
  doubt?: string;
  timeline?: Timeline;
}

/** The points of one debug session, and their hits in its latest run. */
export class Recording implements PointOwner {
  private running = new WeakMap<UserPoint, RunningPoint>();
  private source?: BuiltSource;
  private hasToldOfFailure = false;

  constructor(
    readonly session: ProgramSession,
    private readonly listener: RecordingListener,
  ) {}

  stateOf(point: UserPoint): RunningPoint | undefined {
    return this.running.get(point);
  }

  onRunBegun(): string[] {
    const { at } = this.session.state.launch;
    if (at !== this.source?.startedAt) {
      this.end();
      this.source = new BuiltSource(at);
    }
    this.running = new WeakMap();
    return this.listener.onRunBegun(this);
  }

  end(): void {
    this.source?.dispose();
  }

  points(): Point[] {
    return this.listener
      .usable()
      .map((own) => this.running.get(own) ?? this.add(own))
      .filter(({ line }) => line > 0);
  }

  async record({ point, stop, frame, goroutine, time }: Hit): Promise<void> {
    const { own } = point as RunningPoint;
    const timeline = this.timelineOf(point);
    const subject = { stop, frameId: frame.id, expression: own.expressions };
    try {
      const hit = await readHit(
        { session: this.session, subject },
        { number: timeline.total + 1, time, goroutine },
        this.listener.settingsFor(own),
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
    this.timelineOf(point).noteMissed(hits);
  }

  onUntested(point: Point, cause: string, isTakenOut: boolean): void {
    const running = point as RunningPoint;
    const { file, line, condition } = running.own;
    const isFirst = isTakenOut || !running.timeline?.untested;
    if (!isTakenOut) this.timelineOf(point).noteUntested();
    if (!isFirst) return;
    if (!isTakenOut) running.doubt = `Its condition has no value at some passes: ${cause}.`;
    const outcome = isTakenOut ? 'It is off until you edit it.' : 'Such passes are not recorded.';
    void vscode.window.showWarningMessage(
      userMessage(
        `The Spew point at ${path.basename(file)}:${line} cannot test its condition, ${condition}: ${cause}. ${outcome}`,
      ),
    );
  }

  onPlaced(point: Point, problem?: string): void {
    const running = Object.assign(point as RunningPoint, { problem, isSet: !problem });
    this.listener.onPlaced(this, running.own);
  }

  log(line: string): void {
    vscode.debug.activeDebugConsole.appendLine(line);
  }

  /** A point that the program has no line for gets the line 0. */
  private add(own: UserPoint): RunningPoint {
    const { file, condition } = own;
    const built = this.source?.lineOf(file, own.line) ?? { line: own.line };
    const point = { own, file, condition, line: 0, ...built };
    this.running.set(own, point);
    return point;
  }

  private timelineOf(point: Point): Timeline {
    const running = point as RunningPoint;
    if (!running.timeline) {
      running.timeline = new Timeline();
      // A hit that is overtaken by a restart belongs to the run before.
      if (this.running.get(running.own) === running)
        this.listener.onTimeline(running.own, running.timeline);
    }
    return running.timeline;
  }
}
