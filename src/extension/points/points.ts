import * as vscode from 'vscode';
import { logFailure, logInfo } from '../../base/log';
import { loadParser } from '../../go/source/syntax-tree';
import type { Timeline } from '../../inspect/hits/timeline';
import type { Settings } from '../../settings/definitions';
import type { PointServices, SessionTracker } from '../debug/tracker';
import { registerCommands, reportingFailure, userMessage } from '../notices';
import type { Panel } from '../panel/panel';
import type { Panels } from '../panel/panels';
import { addPoint, pointAt } from './editing';
import type { UserPoint } from './file-points';
import { PointMarks } from './marks';
import type { PointState } from './marks';
import { Recording } from './recording';
import type { RecordingListener } from './recording';
import { RemotePoints } from './remote-points';
import { PointStore } from './store';

const WHY_POINTS_ARE_OFF =
  'this editor does not let an extension change the messages of a debugger';

/** Joins the workspace's Spew points to the debug sessions that hit them, and to their panels. */
export class Points implements RecordingListener, vscode.Disposable {
  private readonly store: PointStore;
  private readonly marks: PointMarks;
  private readonly remote: RemotePoints;
  private readonly live = new Map<SessionTracker, Recording>();
  /** The latest run and those that were running at the same time, oldest first. */
  private runs: Recording[] = [];
  /** Whether a tracker can change messages in this editor. It is checked at the first point of a session. */
  private hostAllowsPoints?: boolean;
  /** The hits that each panel shows. An edited point keeps the panel of its line. */
  private readonly shown = new Map<Panel, { point: UserPoint; timeline: Timeline }>();
  private readonly subscriptions: vscode.Disposable;

  constructor(
    { workspaceState, extensionUri }: vscode.ExtensionContext,
    private readonly panels: Panels,
  ) {
    const store = (this.store = new PointStore(workspaceState));
    this.remote = new RemotePoints(workspaceState, extensionUri);
    this.marks = new PointMarks(store, (point) => this.stateOf(point));
    this.subscriptions = vscode.Disposable.from(
      store,
      this.marks,
      store.onChange((files) => this.live.forEach((_, { recorder }) => recorder.update(files))),
      registerCommands({
        'spew.addPoint': (argument) => this.add(argument),
        'spew.removePoint': (argument) => store.replace([pointAt(store, argument)]),
        'spew.togglePointStop': (argument) => store.toggleStop(pointAt(store, argument)),
        'spew.removeAllPoints': () => store.removeAll(),
        'spew.showHits': (argument) => this.showHits(pointAt(store, argument)),
      }),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  servicesFor(tracker: SessionTracker): PointServices {
    const owner = new Recording(tracker.session, this);
    this.live.set(tracker, owner);
    // The parser tells whether Delve would refuse the condition of a breakpoint on a point's line.
    if (this.store.all.length > 0) loadParser().catch(logFailure);
    const onFirstPoint = (): void => void this.checkHost(tracker);
    return { owner, sweeper: this.remote.newSweeper(), onFirstPoint };
  }

  onEnded(tracker: SessionTracker): void {
    this.live.get(tracker)?.end();
    this.live.delete(tracker);
    this.marks.refreshSoon();
  }

  usable(): UserPoint[] {
    return this.hostAllowsPoints === false ? [] : this.store.all;
  }

  settingsFor(point: UserPoint): Settings {
    // Read this even if unused: it throws on an invalid setting, and no value may be recorded while
    // `redact` is invalid.
    const usual = this.panels.settings;
    return this.panelOf(point)?.settings.current ?? usual;
  }

  onRunBegun(recording: Recording): string[] {
    const others = this.runs.filter((run) => run !== recording && !run.session.state.ended);
    this.runs = [...others, recording];
    for (const { point, timeline } of this.shown.values())
      if (timeline !== this.timelineOf(point)) timeline.noteLaterRun();
    this.marks.refreshSoon();
    return recording.session.state.server ? this.remote.files : [];
  }

  onTimeline(point: UserPoint, timeline: Timeline): void {
    let isShown = false;
    timeline.onChange(() => {
      this.marks.refreshSoon();
      if (isShown || timeline.all.length === 0) return;
      isShown = true;
      void reportingFailure(() => this.showHits(point, timeline));
    });
  }

  onPlaced(recording: Recording, point: UserPoint): void {
    if (recording.session.state.server) this.remote.note(point.file);
    this.marks.refreshSoon();
  }

  private async add(argument: unknown): Promise<void> {
    if (this.hostAllowsPoints === false)
      throw new Error(`Spew points are off, as ${WHY_POINTS_ARE_OFF}.`);
    const isRemote = [...this.live.keys()].some(({ session }) => session.state.server);
    await Promise.all([addPoint(this.store, argument, isRemote), loadParser()]);
  }

  private async checkHost({ hostCheck }: SessionTracker): Promise<void> {
    if (this.hostAllowsPoints !== undefined) return;
    const allows = await hostCheck.run();
    if (this.hostAllowsPoints !== undefined) return;
    this.hostAllowsPoints = allows;
    if (allows !== false) return;
    for (const { recorder } of this.live.keys()) recorder.turnOff();
    this.marks.refreshSoon();
    logInfo(`Points are off, as ${WHY_POINTS_ARE_OFF}.`);
    void vscode.window.showWarningMessage(
      userMessage(
        `Spew points are off, as ${WHY_POINTS_ARE_OFF}. The rest of Spew works as usual.`,
      ),
    );
  }

  /** When several programs run together, usually only one of them contains the point's file. */
  private stateOf(point: UserPoint): PointState {
    if (this.hostAllowsPoints === false) return { problem: WHY_POINTS_ARE_OFF };
    const run =
      this.runs.findLast((each) => each.stateOf(point)?.isSet) ??
      this.runs.findLast((each) => each.stateOf(point)?.timeline) ??
      this.runs.at(-1);
    const { isSet, problem, doubt } = run?.stateOf(point) ?? {};
    const { server, ended } = run?.session.state ?? {};
    const hits = this.timelineOf(point)?.total || (isSet ? 0 : undefined);
    return { hits, problem, doubt, isRemote: isSet && !!server && !ended };
  }

  private timelineOf(point: UserPoint): Timeline | undefined {
    return this.runs.map((run) => run.stateOf(point)?.timeline).findLast(Boolean);
  }

  private async showHits(point: UserPoint, timeline = this.timelineOf(point)): Promise<void> {
    if (!timeline?.all.length)
      throw new Error(timeline?.losses.join(' ') || 'This Spew point has had no hit in this run.');
    const panel = this.panelOf(point) ?? this.panels.forRecord();
    if (!this.shown.has(panel)) panel.view.tab.onDidDispose(() => this.shown.delete(panel));
    this.shown.set(panel, { point, timeline });
    await panel.value.showTimeline(timeline);
  }

  private panelOf({ file, line }: UserPoint): Panel | undefined {
    return [...this.shown].find(([, { point }]) => point.file === file && point.line === line)?.[0];
  }
}
