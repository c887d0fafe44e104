/* global describe, it, before, beforeEach, after */

const assert = require('node:assert/strict');
const v8 = require('node:v8');
const vm = require('node:vm');
const vscode = require('vscode');

const { executeCommand } = vscode.commands;
const folder = vscode.workspace.workspaceFolders[0];
const mainFile = vscode.Uri.joinPath(folder.uri, 'main.go');
const ADDRESS = '&Address{Street: "12 Elm Street", City: "Springfield"}';

async function until(what, holds) {
  for (let tries = 0; !(await holds()); tries++) {
    assert.ok(tries < 2000, `never: ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

function megabytesInUse() {
  v8.setFlagsFromString('--expose-gc');
  vm.runInNewContext('gc')();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

const panelTitles = () =>
  vscode.window.tabGroups.all
    .flatMap((group) => group.tabs)
    .map((tab) => tab.label)
    .filter((label) => label.startsWith('Spew'));

async function copied(command, argument) {
  await executeCommand(command, argument);
  return vscode.env.clipboard.readText();
}

async function select(text, { whole = false } = {}) {
  const editor = await vscode.window.showTextDocument(mainFile, { viewColumn: 1 });
  const start = editor.document.getText().lastIndexOf(text);
  const end = editor.document.positionAt(start + text.length);
  editor.selection = new vscode.Selection(whole ? editor.document.positionAt(start) : end, end);
}

describe('the extension host', () => {
  let messages;
  const logged = [];
  before(() => {
    const keep = (line) => logged.push(line);
    vscode.window.createOutputChannel = (name, options) => {
      assert.deepEqual([name, options], ['Spew', { log: true }]);
      return { info: keep, error: keep, dispose() {} };
    };
    for (const name of ['showErrorMessage', 'showWarningMessage']) {
      vscode.window[name] = async (message) => void messages.push(message);
    }
  });
  beforeEach(() => (messages = []));

  it('has not loaded Spew before anything needs it', () => {
    assert.equal(vscode.extensions.getExtension('spew.spew').isActive, false);
  });

  it('says that there is no debug session', async () => {
    for (const command of [
      'spew.variable',
      'spew.expression',
      'spew.copyGoLiteral',
      'spew.copyGoTest',
    ]) {
      await executeCommand(command);
    }
    assert.deepEqual(
      messages,
      Array(4).fill('Spew: There is no debug session. Start debugging, and stop at a breakpoint.'),
    );
  });

  describe('at a stop', () => {
    before(async () => {
      await vscode.debug.startDebugging(folder, 'Debug');
      await until('a stop', () => vscode.debug.activeStackItem?.frameId !== undefined);
      await until('the file opens', () => vscode.window.activeTextEditor);
    });
    after(() => vscode.debug.stopDebugging());

    it('reports a wrong expression once', async () => {
      await executeCommand('spew.expression', 'order.Nope');
      assert.equal(messages.length, 1);
      assert.match(messages[0], /^Spew: Cannot read order\.Nope: .*has no member Nope\.$/);
    });

    it('opens one panel, and uses it again', async () => {
      await executeCommand('spew.expression', 'order');
      await executeCommand('spew.expression', 'home');
      await until('one panel', () => panelTitles().join() === 'Spew: home');
      assert.deepEqual(messages, []);
    });

    it('logs versions, the route to memory, timings and stacks, and no value', async () => {
      await until('a text', () => logged.some((line) => line.startsWith('Wrote')));
      const log = logged.join('\n');
      assert.match(log, /^Spew \d+\.\d+\.\d+, .* 1\.\d+\.\d+.*, Node \d+/);
      assert.match(log, /Debug session of type go \(launch debug\): Delve v1\.\d+\.\d+;/);
      assert.match(log, /The program was built with go1\.\d+/);
      assert.match(log, /Memory is read with readMemory\./);
      assert.match(log, /Read \d+ values in \d+ requests, in \d+ ms\./);
      assert.match(log, /Wrote \d+ characters in the style spew, in \d+ ms\./);
      assert.match(log, /Failed with CaptureError\n\s+at .*extension\.js:\d+/);
      assert.doesNotMatch(log, /Elm|Springfield|Nope/);
    });

    it('copies the selector at the cursor, or the selection', async () => {
      await select('order.Ship');
      assert.equal(await copied('spew.copyGoLiteral', mainFile), ADDRESS);
      await select('order.ShipTo.City', { whole: true });
      assert.equal(await copied('spew.copyGoLiteral', mainFile), '"Springfield"');
    });

    it('copies with imports, and copies the call as a test', async () => {
      assert.equal(
        await copied('spew.copyGoFile', 'order.Err'),
        'package main\n\nimport "io"\n\nvar want = &PayError{Tries: 3, Cause: io.EOF}\n',
      );
      assert.match(
        await copied('spew.copyGoTest'),
        /func TestMain2\(t \*testing\.T\) {\n\tmain\(\)\n}\n$/,
      );
    });

    it('inserts at the cursor, with the imports that the file lacks', async () => {
      const file = vscode.Uri.joinPath(folder.uri, 'order_test.go');
      const before = 'package main\n\nimport clock "time"\n\nfunc f() {\n\t_ = \n}\n';
      await vscode.workspace.fs.writeFile(file, Buffer.from(before));
      const editor = await vscode.window.showTextDocument(file, {
        viewColumn: 1,
        selection: new vscode.Range(5, 5, 5, 5),
      });
      await executeCommand('spew.insertGoLiteral', 'order');
      const text = editor.document.getText();
      assert.ok(
        text.startsWith(
          'package main\n\nimport (\n\t"io"\n\tclock "time"\n)\n\nfunc f() {\n\t_ = func() *Order {\n\t\taddress :=',
        ),
        text,
      );
      assert.match(text, /Placed: clock\.Date\(2001, clock\.September/);
      assert.ok(text.endsWith('\t\treturn order\n\t}()\n}\n'));
      await executeCommand('workbench.action.revertAndCloseActiveEditor');
      await vscode.workspace.fs.delete(file);
    });

    it('is not cut by display limits, and says when a copy is not whole', async () => {
      const settings = vscode.workspace.getConfiguration('spew');
      await settings.update('maxSize', 5, true);
      await settings.update('maxDepth', 1, true);
      assert.equal(await copied('spew.copyGoLiteral', 'home'), ADDRESS);
      assert.deepEqual(messages, []);
      await settings.update('maxNodes', 3, true);
      assert.match(await copied('spew.copyGoLiteral', 'order'), /\/\/ Left out: /);
      assert.match(
        messages.join(),
        /^Spew: Copied order as a Go literal, but not whole\. Left out: .*maxNodes is 3/,
      );
      for (const name of ['maxSize', 'maxDepth', 'maxNodes'])
        await settings.update(name, undefined, true);
    });

    // A table of the runtime's stands in for a large value. The longer array is kept as bytes.
    for (const [form, type] of [
      ['decoded value', '[700000]uint32'],
      ['value in pages', '[4000000]uint64'],
    ])
      it(`frees the memory of a ${form} when its panel is closed`, async () => {
        const closePanels = async () => {
          await executeCommand('workbench.action.closeAllEditors');
          await until('no panel', () => panelTitles().length === 0);
        };
        await closePanels();
        const before = megabytesInUse();
        await executeCommand('spew.expression', `*(*${type})(uintptr(runtime.mheap_.arenas[0]))`);
        await until('a panel', () => panelTitles().length === 1);
        assert.deepEqual(messages, []);
        await until('the memory is in use', () => megabytesInUse() > before + 25);
        await closePanels();
        await until('the memory is free', () => megabytesInUse() < before + 5);
      });

    it('keeps two sessions apart', async () => {
      const first = vscode.debug.activeDebugSession;
      const program = vscode.Uri.joinPath(folder.uri, 'other', 'main.go');
      const source =
        'package main\n\nimport "runtime"\n\nfunc main() {\n\thome := 7\n\truntime.Breakpoint()\n\t_ = home\n}\n';
      await vscode.workspace.fs.writeFile(program, Buffer.from(source));
      const started = new Promise((resolve) => vscode.debug.onDidStartDebugSession(resolve));
      await vscode.debug.startDebugging(folder, {
        name: 'Other',
        type: 'go',
        request: 'launch',
        program: program.fsPath,
      });
      const copiedFrom = (session) =>
        copied('spew.copyGoLiteral', { sessionId: session.id, variable: { name: 'home' } });
      const second = await started;
      await until('a second stop', async () => (await copiedFrom(second)) === '7');
      assert.equal(await copiedFrom(first), ADDRESS);
      await vscode.debug.stopDebugging(second);
      await until('the first again', () => vscode.debug.activeDebugSession === first);
    });

    it('names a bad setting', async () => {
      const settings = vscode.workspace.getConfiguration('spew');
      await settings.update('maxNodes', 'lots', true);
      await executeCommand('spew.copyGoLiteral', 'home');
      await settings.update('maxNodes', undefined, true);
      assert.deepEqual(messages, [
        'Spew: The setting spew.maxNodes must be a whole number from 0 up, not "lots".',
      ]);
    });
  });

  it('says that the program is running', async () => {
    const program = vscode.Uri.joinPath(folder.uri, 'sleeps', 'main.go');
    const source = 'package main\n\nimport "time"\n\nfunc main() { time.Sleep(time.Hour) }\n';
    await vscode.workspace.fs.writeFile(program, Buffer.from(source));
    await until('the last session ends', () => !vscode.debug.activeDebugSession);
    await vscode.debug.startDebugging(folder, {
      name: 'Sleeps',
      type: 'go',
      request: 'launch',
      program: program.fsPath,
    });
    await until('a session', () => vscode.debug.activeDebugSession);
    await executeCommand('spew.expression', 'order');
    await vscode.debug.stopDebugging();
    assert.deepEqual(messages, [
      'Spew: The program is running. Pause it or wait for a breakpoint.',
    ]);
  });
});
