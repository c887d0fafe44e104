// Treats a configuration as the Go extension does, and reaches Delve in the same two ways.

const { execFileSync } = require('node:child_process');
const { appendFileSync, statSync } = require('node:fs');
const path = require('node:path');
const vscode = require('vscode');
const { DelveRelay } = require('./delve-relay');

const settings = () => vscode.workspace.getConfiguration('goStandIn');

function resolveDebugConfiguration(_, given) {
  const dlvToolPath = settings().get('delve');
  const { request, program = '', mode = request === 'launch' ? 'auto' : 'local' } = given;
  const isTest = program.endsWith('_test.go');
  return {
    substitutePath: [],
    showGlobalVariables: false,
    hideSystemGoroutines: false,
    ...given,
    debugAdapter: 'dlv-dap',
    dlvToolPath,
    mode: mode !== 'auto' ? mode : isTest ? 'test' : 'debug',
    ...(isTest && { program: path.dirname(program) }),
    ...(mode === 'remote' && { guessSubstitutePath: guessedPaths(dlvToolPath) }),
  };
}

function guessedPaths(delve) {
  const cwd = vscode.workspace.workspaceFolders[0].uri.fsPath;
  return JSON.parse(execFileSync(delve, ['substitute-path-guess-helper'], { cwd }));
}

/** A Delve that is started for the session builds in the program's folder. */
function resolveDebugConfigurationWithSubstitutedVariables(folder, given) {
  const { request, mode, port, program } = given;
  if (request !== 'launch' || port || (mode !== 'debug' && mode !== 'test')) return given;
  const whole = path.resolve(folder.uri.fsPath, program);
  return statSync(whole).isDirectory()
    ? { ...given, __buildDir: whole, program: '.' }
    : { ...given, __buildDir: path.dirname(whole), program: `./${path.basename(whole)}` };
}

function createDebugAdapterDescriptor({ configuration, workspaceFolder }) {
  const { port, host = '127.0.0.1', dlvToolPath, __buildDir } = configuration;
  if (port) return new vscode.DebugAdapterServer(port, host);
  return new vscode.DebugAdapterInlineImplementation(
    new DelveRelay(dlvToolPath, __buildDir ?? workspaceFolder.uri.fsPath),
  );
}

function provideDocumentFormattingEdits(document) {
  const whole = new vscode.Range(0, 0, document.lineCount, 0);
  const formatted = execFileSync('gofmt', { input: document.getText(), encoding: 'utf8' });
  return [vscode.TextEdit.replace(whole, formatted)];
}

function logRequests() {
  const log = path.join(vscode.workspace.workspaceFolders[0].uri.fsPath, 'requests.log');
  const onWillReceiveMessage = (message) => appendFileSync(log, `${JSON.stringify(message)}\n`);
  vscode.debug.registerDebugAdapterTrackerFactory('go', {
    createDebugAdapterTracker: () => ({ onWillReceiveMessage }),
  });
}

exports.activate = (context) => {
  context.subscriptions.push(
    vscode.debug.registerDebugAdapterDescriptorFactory('go', { createDebugAdapterDescriptor }),
    vscode.debug.registerDebugConfigurationProvider('go', {
      resolveDebugConfiguration,
      resolveDebugConfigurationWithSubstitutedVariables,
    }),
    vscode.languages.registerDocumentFormattingEditProvider('go', {
      provideDocumentFormattingEdits,
    }),
  );
  if (settings().get('logsRequests')) logRequests();
  if (settings().get('startAtOnce'))
    vscode.debug.startDebugging(vscode.workspace.workspaceFolders[0], 'Debug');
};
