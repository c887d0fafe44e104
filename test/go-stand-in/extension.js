const { spawn } = require('node:child_process');
const vscode = require('vscode');

const settings = () => vscode.workspace.getConfiguration('goStandIn');

/** Delve ends by itself when its client disconnects. */
function createDebugAdapterDescriptor(session) {
  const cwd = session.workspaceFolder.uri.fsPath;
  const delve = spawn(settings().get('delve'), ['dap', '--listen=127.0.0.1:0'], { cwd });
  delve.stderr.on('data', (data) => vscode.debug.activeDebugConsole.append(String(data)));
  return new Promise((resolve, reject) => {
    delve.on('error', reject);
    delve.stdout.on('data', (data) => {
      const port = /listening at: 127\.0\.0\.1:(\d+)/.exec(data)?.[1];
      if (port) resolve(new vscode.DebugAdapterServer(Number(port), '127.0.0.1'));
      else vscode.debug.activeDebugConsole.append(String(data));
    });
  });
}

/** The Go extension, too, puts the path of Delve into the configuration. */
function resolveDebugConfiguration(_, configuration) {
  return { ...configuration, dlvToolPath: settings().get('delve') };
}

exports.activate = (context) => {
  context.subscriptions.push(
    vscode.debug.registerDebugAdapterDescriptorFactory('go', { createDebugAdapterDescriptor }),
    vscode.debug.registerDebugConfigurationProvider('go', { resolveDebugConfiguration }),
  );
  if (settings().get('startAtOnce'))
    vscode.debug.startDebugging(vscode.workspace.workspaceFolders[0], 'Debug');
};
