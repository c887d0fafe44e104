import path from 'node:path';
import * as vscode from 'vscode';
import { logFailure } from '../../base/log';
import { testCondition } from '../../inspect/hits/conditions';
import { readHit } from '../../inspect/hits/reading';
import { Timeline } from '../../inspect/hits/timeline';
import type { ProgramSession } from '../../program/program';
import type { PointOwner } from '../../session/points/recorder';
import type { Point } from '../../session/points/breakpoint-lists';
import type { ConditionResult } from '../../session/points/questions';
import type { Hit } from '../../session/points/verdict';
import type { Settings } from '../../settings/definitions';
import { reportingFailure, userMessage } from '../notices';
import { BuiltSource } from '../debug/built-source';
import type { UserPoint } from './file-points';

/** What the recordings of all debug sessions share. */
export interface RecordingListener {
  /** Returns the points that may be set. */
  usable(): UserPoint[];
  settingsFor(point: UserPoint): Settings;
  /** Returns the files in which an earlier session may have left points in this session's Delve. */
  onRunBegun(recording: Recording): string[];
  /** A point has a timeline in this run from now on. */
  onTimeline(point: UserPoint, timeline: Timeline): void;
  onPlaced(recording: Recording, point: UserPoint): void;
}

/** What has become of a point in one run. Its line is the one that it had when the program was built. */
interface RunningPoint extends Point {
  userPoint: UserPoint;
  isSet?: boolean;
  /** Why the point could not be set. */
  problem?: string;
  /** A warning about a point that is set. */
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
      .map((userPoint) => this.running.get(userPoint) ?? this.add(userPoint))
      .filter(({ line }) => line > 0);
  }

  async record({ point, stop, frame, goroutine, time }: Hit): Promise<void> {
    const { userPoint } = point as RunningPoint;
    const timeline = this.timelineOf(point);
    const subject = { stop, frameId: frame.id, expression: userPoint.expressions };
    try {
      const hit = await readHit(
        { session: this.session, subject },
        { number: timeline.total + 1, time, goroutine },
        this.listener.settingsFor(userPoint),
      );
      timeline.add(hit);
    } catch (error) {
      timeline.noteMissed(1);
      if (this.session.state.stop !== stop || this.hasToldOfFailure) return logFailure(error);
      this.hasToldOfFailure = true;
      await reportingFailure(() => Promise.reject(error));
    }
  }

  async testCondition({ point, stop, frame }: Hit): Promise<ConditionResult> {
    const subject = { stop, frameId: frame.id, expression: point.condition ?? '' };
    const settings = this.listener.settingsFor((point as RunningPoint).userPoint);
    return testCondition({ session: this.session, subject }, settings);
  }

  onMissed(point: Point, hits: number): void {
    this.timelineOf(point).noteMissed(hits);
  }

  onUntested(point: Point, cause: string, isTakenOut: boolean): void {
    const running = point as RunningPoint;
    const { file, line, condition } = running.userPoint;
    const isFirst = isTakenOut || !running.timeline?.untested;
    if (!isTakenOut) this.timelineOf(point).noteUntested();
    if (!isFirst) return;
    if (!isTakenOut) running.doubt = `Its condition cannot be evaluated at some hits: ${cause}.`;
    const outcome = isTakenOut ? 'It is off until you edit it.' : 'Such hits are not recorded.';
    void vscode.window.showWarningMessage(
      userMessage(
        `The Spew point at ${path.basename(file)}:${line} cannot test its condition, ${condition}: ${cause}. ${outcome}`,
      ),
    );
  }

  onPlaced(point: Point, problem?: string): void {
    const running = Object.assign(point as RunningPoint, { problem, isSet: !problem });
    this.listener.onPlaced(this, running.userPoint);
  }

  log(line: string): void {
    vscode.debug.activeDebugConsole.appendLine(line);
  }

  /** A point that the program has no line for gets the line 0. */
  private add(userPoint: UserPoint): RunningPoint {
    const { file, condition } = userPoint;
    const built = this.source?.lineOf(file, userPoint.line) ?? { line: userPoint.line };
    const point = {
      userPoint,
      file,
      condition,
      line: 0,
      ...built,
      get stops(): boolean | undefined {
        return userPoint.stops;
      },
    };
    this.running.set(userPoint, point);
    return point;
  }

  private timelineOf(point: Point): Timeline {
    const running = point as RunningPoint;
    if (!running.timeline) {
      running.timeline = new Timeline();
      // A hit that finishes after a restart belongs to the previous run.
      if (this.running.get(running.userPoint) === running)
        this.listener.onTimeline(running.userPoint, running.timeline);
    }
    return running.timeline;
  }
}
