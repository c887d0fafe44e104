import type { DebugProtocol } from '@vscode/debugprotocol';
import { launchArguments } from './launch-arguments';
import type { Launch } from './launch-arguments';
import { OWN_REQUEST } from './request-channel';
import { resultAsRow, Stop } from './stop';

export const RESUMING = new Set([
  'continue',
  'next',
  'stepIn',
  'stepOut',
  'stepBack',
  'reverseContinue',
  'goto',
  'restart',
  'restartFrame',
]);
const WRITING = new Set(['setVariable', 'setExpression', 'writeMemory']);
/** Delve says this at a Disconnect if it serves only one client. */
const DETACHING = /^Detaching\b/;
const REMEMBERED = new Set(['initialize', 'stackTrace', 'scopes', 'variables', 'evaluate']);

/** Follows the messages of one debug session, to know what it can do and where it is stopped. */
export class SessionState {
  launch: Launch = { args: {}, at: Date.now() };
  capabilities: DebugProtocol.Capabilities = {};
  /** The `type` of the configuration in launch.json. */
  debugType = '';
  /** The adapter is Delve's own, through which memory can be read. */
  isDelve = false;
  /** The session was started on a core dump. */
  isCoreDump = false;
  /** The stop is absent while the program runs. */
  stop?: Stop;
  ended = false;
  /** How many times the program's memory may have changed. */
  disturbances = 0;
  /** How many method calls Spew has made. They let the program run, but are not `disturbances`. */
  ownCalls = 0;
  /** How many of the editor's requests for stacks and variables the debugger has answered. */
  editorAnswers = 0;
  /** A message for the user, while one of Spew's calls keeps Delve from answering. */
  blockedBy?: string;
  /** This object stands for the debugged process. A restart or a new process replaces it. */
  process: object = {};
  /** Reads share their caches, so they take turns. This resolves when the last one queued has ended. */
  lastTurn?: Promise<void>;

  private stops = 0;
  /** The program has ended, or Delve has detached from it. */
  private isReleased = false;
  /** This launch takes effect once Delve says that its restart has succeeded. */
  private restarting?: Launch;
  /** The stop that a resume request has left. It is restored if that request fails. */
  private resumedFrom?: { stop: Stop; seq: number };
  private readonly pending = new Map<number, DebugProtocol.Request>();
  private readonly listeners = new Set<(cause: string) => void>();

  /** The stop as the user knows it. It is undefined while a stop is held back for a Spew point. */
  get shownStop(): Stop | undefined {
    return this.stop?.isHeld ? undefined : this.stop;
  }

  /**
   * Returns the address of a Delve that may keep the program after this session. Only such a Delve
   * reports `supportTerminateDebuggee`.
   */
  get server(): { host: string; port: number } | undefined {
    const { mode, host, port } = this.launch.args;
    const mayStay = mode === 'remote' && this.capabilities.supportTerminateDebuggee;
    return mayStay && port && !this.isReleased
      ? { host: host || '127.0.0.1', port: Number(port) }
      : undefined;
  }

  /** Notes that the editor has now been told of a stop that was held back. */
  showStop(): void {
    if (this.stop) this.stop.isHeld = false;
    this.disturb('the program resumed');
  }

  /** Calls back, with the cause, whenever the program's memory may have changed. */
  onDisturbed(listener: (cause: string) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  observe(message: DebugProtocol.ProtocolMessage): void {
    if (message.type === 'request') this.observeRequest(message as DebugProtocol.Request);
    else if (message.type === 'response') this.observeResponse(message as DebugProtocol.Response);
    else if (message.type === 'event') this.observeEvent(message as DebugProtocol.Event);
  }

  end(): void {
    this.ended = true;
    this.leaveStop('the debug session ended');
  }

  private observeRequest(request: DebugProtocol.Request): void {
    const { command, seq, arguments: args } = request;
    if (args?.[OWN_REQUEST]) return;
    if (REMEMBERED.has(command)) this.pending.set(seq, request);
    if (command === 'initialize') this.debugType = args?.adapterID ?? '';
    if (command === 'launch') this.isCoreDump = args?.mode === 'core';
    if (command === 'launch' || command === 'attach') {
      this.isDelve = this.debugType === 'go' && args?.debugAdapter !== 'legacy';
      this.launch = { args: launchArguments(command, args), at: Date.now() };
    }
    if (command === 'restart') this.restart(args?.arguments?.rebuild !== false);
    if (command === 'disconnect') {
      this.isReleased ||= args?.terminateDebuggee === true;
      this.end();
    } else if (RESUMING.has(command) || command === 'configurationDone') this.resume(seq);
    else if (WRITING.has(command)) this.disturb('a variable was changed');
    else if (command === 'evaluate' && /^\s*call\s/.test(args?.expression)) {
      this.disturb('a function was called');
    }
  }

  private observeResponse({ request_seq, command, success, body }: DebugProtocol.Response): void {
    // Delve answers a restart with success at once, and again with a failure if it cannot restart.
    if (!success && RESUMING.has(command) && this.resumedFrom?.seq === request_seq)
      this.stop = this.resumedFrom.stop;
    const request = this.pending.get(request_seq);
    if (request?.command !== command) return;
    this.pending.delete(request_seq);
    this.editorAnswers++;
    if (!success || !body) return;
    const args = request.arguments;
    if (command === 'initialize') this.capabilities = body;
    else if (command === 'scopes') this.stop?.noteScopes(args.frameId, body.scopes ?? []);
    else if (command === 'variables') {
      this.stop?.noteChildren(args.variablesReference, body.variables ?? [], args.start);
    } else if (command === 'evaluate') {
      this.stop?.noteResult(args.frameId, resultAsRow(args.expression, body));
    } else if (command === 'stackTrace') {
      this.stop?.noteFrames(args?.startFrame ?? 0, body.stackFrames ?? [], args?.threadId);
    }
  }

  private observeEvent({ event, body }: DebugProtocol.Event): void {
    if (event === 'exited' || (this.ended && event === 'output' && DETACHING.test(body?.output)))
      this.isReleased = true;
    if (event === 'stopped') {
      this.stop = new Stop(++this.stops, body?.threadId);
      this.resumedFrom = undefined;
      this.disturb('the program resumed');
    } else if (event === 'continued') {
      const isAnotherThread =
        !this.isDelve &&
        body?.allThreadsContinued === false &&
        body.threadId !== this.stop?.threadId;
      if (!isAnotherThread) this.leaveStop('the program resumed');
    } else if (event === 'exited' || event === 'terminated') this.leaveStop('the program ended');
    else if (event === 'process') this.noteProcess(body);
    else if (event === 'initialized' && this.restarting) this.finishRestart(this.restarting);
    else if (event === 'capabilities') Object.assign(this.capabilities, body?.capabilities);
  }

  private restart(rebuilds: boolean): void {
    const { args, at } = this.launch;
    this.process = {};
    this.restarting = { args, at: rebuilds ? Date.now() : at };
  }

  private finishRestart(launch: Launch): void {
    [this.launch, this.restarting, this.process] = [launch, undefined, {}];
  }

  /** A process that the program starts itself may be of any other binary. */
  private noteProcess(body?: DebugProtocol.ProcessEvent['body']): void {
    this.process = {};
    if (body?.startMethod === 'launch') this.launch = { ...this.launch, pid: body.systemProcessId };
  }

  private resume(seq: number): void {
    if (this.stop) this.resumedFrom = { stop: this.stop, seq };
    this.stop = undefined;
    this.disturb('the program resumed');
  }

  private leaveStop(cause: string): void {
    this.stop = this.resumedFrom = undefined;
    this.disturb(cause);
  }

  private disturb(cause: string): void {
    this.disturbances++;
    for (const listener of [...this.listeners]) listener(cause);
  }
}
