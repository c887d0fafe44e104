const { writeFileSync } = require('node:fs');
const path = require('node:path');
const { monitorEventLoopDelay } = require('node:perf_hooks');
const { setTimeout: delay } = require('node:timers/promises');
const { GCProfiler, getHeapStatistics } = require('node:v8');
const vscode = require('vscode');

const request = (command, args) => vscode.debug.activeDebugSession.customRequest(command, args);
const frameId = () => vscode.debug.activeStackItem.frameId;
const ping = () => request('evaluate', { expression: '1', frameId: frameId(), context: 'watch' });

async function times(work, goesOn) {
  const all = [];
  while (goesOn(all.length)) {
    const start = performance.now();
    await work();
    all.push(performance.now() - start);
    await delay(20);
  }
  return all;
}

/** The bytes of a million values have been fetched by this time after their first screen. */
const FETCH_MS = 1500;

/** How long other extensions, and other requests, wait while a million values are shown and fetched. */
async function waits() {
  const loop = monitorEventLoopDelay({ resolution: 1 });
  let isReading = true;
  loop.enable();
  void vscode.commands
    .executeCommand('spew.expression', 'million')
    .then(() => delay(FETCH_MS))
    .then(() => (isReading = false));
  const requests = await times(ping, () => isReading);
  loop.disable();
  return { longestBlock: loop.max / 1e6, requests };
}

let memory;

function watchMemory() {
  const { used_heap_size: heap, external_memory: external } = getHeapStatistics();
  memory = { before: heap + external, profiler: new GCProfiler() };
  memory.profiler.start();
  return true;
}

/** Gives the most megabytes by which heap and buffers have grown since `watchMemory`, garbage included. */
function peakMemory() {
  const { used_heap_size: heap, external_memory: external } = getHeapStatistics();
  const sizes = memory.profiler
    .stop()
    .statistics.map(
      ({ beforeGC: { heapStatistics: size } }) => size.usedHeapSize + size.externalMemory,
    );
  return (Math.max(heap + external, ...sizes) - memory.before) / 1e6;
}

const STOPS = 40;

/** Runs test/points, and gives the time from each stop to the next. `atStop` has to let the program go on. */
async function rounds(atStop) {
  const stops = [];
  let finish;
  const finished = new Promise((resolve) => (finish = resolve));
  const onDidSendMessage = ({ event }) => {
    if (/^(stopped|spewPoint)$/.test(event) && stops.push(performance.now()) > STOPS) finish();
  };
  const listeners = vscode.Disposable.from(
    vscode.debug.registerDebugAdapterTrackerFactory('go', {
      createDebugAdapterTracker: () => ({ onDidSendMessage }),
    }),
    vscode.debug.onDidChangeActiveStackItem(
      (item) => item?.frameId && stops.length <= STOPS && atStop(),
    ),
  );
  const [folder] = vscode.workspace.workspaceFolders;
  const program = folder.uri.fsPath;
  await vscode.debug.startDebugging(folder, {
    name: 'Ticks',
    type: 'go',
    request: 'launch',
    program,
    args: ['forever'],
  });
  await finished;
  listeners.dispose();
  await vscode.debug.stopDebugging();
  await delay(1000);
  return stops.slice(1, STOPS + 1).map((time, index) => time - stops[index]);
}

/** A plain stop is continued as soon as VS Code has its frame, before any variable is shown. */
async function hits() {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, 'cases.go');
  const lines = (await vscode.window.showTextDocument(uri)).document.getText().split('\n');
  const line = lines.findIndex((text) => text.endsWith('// tick'));
  const breakpoint = new vscode.SourceBreakpoint(
    new vscode.Location(uri, new vscode.Position(line, 0)),
  );
  vscode.debug.addBreakpoints([breakpoint]);
  const plain = await rounds(() =>
    vscode.commands.executeCommand('workbench.action.debug.continue'),
  );
  vscode.debug.removeBreakpoints([breakpoint]);
  await vscode.commands.executeCommand('spew.addPoint', {
    uri,
    lineNumber: line + 1,
    expressions: 'order',
  });
  return { plain, recorded: await rounds(() => {}) };
}

/** The program has stopped at these times. */
const stopTimes = [];

const PROBES = {
  start: () => vscode.debug.startDebugging(vscode.workspace.workspaceFolders[0], 'Debug'),
  stops: () => stopTimes,
  hits,
  watchMemory,
  peakMemory,
  roundTrip: () => times(ping, (run) => run < 41),
  waits,
};

exports.activate = () => {
  const folder = vscode.workspace.workspaceFolders[0].uri.fsPath;
  const onDidSendMessage = ({ event }) => event === 'stopped' && stopTimes.push(Date.now());
  vscode.debug.registerDebugAdapterTrackerFactory('go', {
    createDebugAdapterTracker: () => ({ onDidSendMessage }),
  });
  if (vscode.workspace.getConfiguration('probe').get('startAtOnce'))
    void vscode.debug.startDebugging(vscode.workspace.workspaceFolders[0], 'Debug');
  writeFileSync(path.join(folder, 'probe.ready'), '');
  for (const [name, probe] of Object.entries(PROBES)) {
    vscode.commands.registerCommand(`probe.${name}`, async () =>
      writeFileSync(path.join(folder, `${name}.json`), JSON.stringify(await probe())),
    );
  }
};
