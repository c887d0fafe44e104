import * as vscode from 'vscode';
import { PointRecorder } from '../../capture/session/points/recorder';
import type { Session } from '../../capture/session/session';
import type { Timeline } from '../../inspect/hits/timeline';
import type { Settings } from '../../settings/definitions';
import { registerCommands, reportingFailure } from '../notices';
import type { Panel } from '../panel/panel';
import type { Panels } from '../panel/panels';
import { addPoint, pointAt } from './editing';
import { PointMarks } from './marks';
import { Recording } from './recording';
import type { RecordingListener } from './recording';
import { PointStore } from './store';
import type { UserPoint } from './store';

/** Joins the workspace's Spew points to the debug sessions that hit them, and to their panels. */
export class Points implements RecordingListener, vscode.Disposable {
  private readonly store: PointStore;
  private readonly marks: PointMarks;
  private readonly recorders = new Map<Session, PointRecorder>();
  /** These are of each point's latest run. */
  private readonly timelines = new WeakMap<UserPoint, Timeline>();
  private problems = new WeakMap<UserPoint, string>();
  /** A point that is edited goes on in the panel of its line. */
  private readonly shown = new Map<Panel, UserPoint>();
  private readonly subscriptions: vscode.Disposable;

  constructor(
    memory: vscode.Memento,
    private readonly panels: Panels,
  ) {
    const store = (this.store = new PointStore(memory));
    this.marks = new PointMarks(store, (point) => ({
      hits: this.timelines.get(point)?.total,
      problem: this.problems.get(point),
    }));
    this.subscriptions = vscode.Disposable.from(
      store,
      this.marks,
      store.onChange((files) => this.recorders.forEach((recorder) => recorder.update(files))),
      registerCommands({
        'spew.addPoint': (argument) => addPoint(store, argument),
        'spew.removePoint': (argument) => store.replace([pointAt(store, argument)]),
        'spew.removeAllPoints': () => store.replace(store.all),
        'spew.showHits': (argument) => this.showHits(pointAt(store, argument)),
      }),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  recorderFor(session: Session): PointRecorder {
    const recorder = new PointRecorder(session, new Recording(session, this.store, this));
    this.recorders.set(session, recorder);
    return recorder;
  }

  onEnded(session: Session): void {
    this.recorders.delete(session);
    this.problems = new WeakMap();
    this.marks.refreshSoon();
  }

  settingsFor(point: UserPoint): Settings {
    // The getter throws on a wrong setting, as a wrong `redact` must not let a value be kept.
    const usual = this.panels.settings;
    return this.panelOf(point)?.settings.current ?? usual;
  }

  onTimeline(point: UserPoint, timeline: Timeline): void {
    this.timelines.set(point, timeline);
    let isShown = false;
    timeline.onChange(() => {
      this.marks.refreshSoon();
      if (isShown || timeline.all.length === 0) return;
      isShown = true;
      void reportingFailure(() => this.showHits(point));
    });
  }

  onPlaced(point: UserPoint, problem: string | undefined): void {
    if (problem) this.problems.set(point, problem);
    else this.problems.delete(point);
    this.marks.refreshSoon();
  }

  private async showHits(point: UserPoint): Promise<void> {
    const timeline = this.timelines.get(point);
    if (!timeline?.all.length)
      throw new Error(timeline?.losses.join(' ') || 'This Spew point has had no hit yet.');
    const panel = this.panelOf(point) ?? this.panels.forRecord();
    if (!this.shown.has(panel)) panel.view.tab.onDidDispose(() => this.shown.delete(panel));
    this.shown.set(panel, point);
    await panel.value.showTimeline(timeline);
  }

  private panelOf({ file, line }: UserPoint): Panel | undefined {
    return [...this.shown].find(([, other]) => other.file === file && other.line === line)?.[0];
  }
}
