// Points in a service under `dlv --headless`. It was built in another folder than the one that is open.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { LAPTOP } from '../../scripts/lib/workbench.mjs';
import { stoppedEditor } from '../support/editor';
import { debuggingIn } from '../support/editor-debugging';
import { eventually } from '../support/eventually';
import { lineOf, pointsProgram } from '../support/points';
import { LAPS, startService } from '../support/service';

/** Forwards a port, as `kubectl port-forward` does, and can fail like it. */
async function forwarded(target) {
  const sockets = new Set();
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port: target, host: '127.0.0.1', noDelay: true });
    for (const [from, to] of [
      [near, far],
      [far, near],
    ])
      sockets.add(from.on('error', () => to.destroy()).pipe(to));
  });
  const listen = (port) => once(server.listen(port, '127.0.0.1'), 'listening');
  await listen(0);
  const { port } = server.address();
  const cut = () => (server.close(), sockets.forEach((socket) => socket.destroy()));
  return { port, cut, mend: () => listen(port) };
}

describe('points in a remote service', () => {
  let program, service, tunnel;
  before(async () => {
    program = pointsProgram('remote-build', {}, LAPS);
    rmSync(program.at('lap').file);
    service = await startService(program.binary);
    tunnel = await forwarded(service.port);
  });
  after(() => (tunnel?.cut(), service?.stop()));

  const isAttached = () => editor.page.getByRole('button', { name: /^Pause \(/ }).waitFor();
  const editor = stoppedEditor('remote', {
    program: 'test/laps',
    viewport: LAPTOP,
    settings: { 'goStandIn.startAtOnce': false },
    awaitStart: () => editor.page.getByRole('treeitem', { name: 'main.go' }).waitFor(),
    prepare({ folder }) {
      const substitutePath = [{ from: '${workspaceFolder}', to: program.folder }];
      const attach = { request: 'attach', mode: 'remote', port: tunnel.port, substitutePath };
      const configurations = [{ name: 'Debug', type: 'go', ...attach }];
      writeFileSync(path.join(folder, '.vscode/launch.json'), JSON.stringify({ configurations }));
    },
  });
  const { lens, notice, goTo, addPoint, stopsAt, tool, type } = debuggingIn(editor, LAPS);
  const { closePanel, reload } = debuggingIn(editor);

  async function attach() {
    await eventually(async () => {
      await editor.key('Control+Shift+D');
      await editor.page
        .locator('.start-debug-action-item', { hasText: 'Debug' })
        .waitFor({ timeout: 2000 });
    }, 15);
    await editor.page.locator('.start-debug-action-item .codicon-debug-start').click();
    await isAttached();
  }

  async function records() {
    const count = async () =>
      parseInt(
        await lens(/\d+ hits/)
          .first()
          .textContent(),
      );
    await goTo('busy');
    await lens('Halts here if the connection is lost').first().waitFor();
    const before = await count();
    await eventually(async () => assert.ok((await count()) > before));
  }

  it('says what can happen to a remote program, and records under substitutePath', async () => {
    await attach();
    await goTo('busy');
    await editor.command('Add Spew point');
    await type('If the connection to it is lost, it halts at this line', 'n');
    await type('Record only if', '');
    await records();
  });

  it("shares a line with the user's breakpoint there", async () => {
    await addPoint('finish', 'clock');
    await editor.key('F9');
    await editor.page.locator('.codicon-debug-breakpoint').first().waitFor();
    await service.runsOn();
    service.startLap();
    await stopsAt(lineOf('finish', LAPS).line);
    await lens('1 hit').waitFor();
    await editor.command('Remove All Breakpoints');
    await tool('Continue');
    await service.runsFreely();
  });

  it('leaves the service running at a Disconnect, with no point in it', async () => {
    await tool('Disconnect');
    await service.runsFreely();
    await closePanel(/^Hits: clock/);
    await editor.reads('.hits h2', /^\d+ hits$/);
    await editor.shows(/^\(int\) \d+/);
    await closePanel(/^Hits: n/);
  });

  it('does the same when the window is reloaded', async () => {
    await attach();
    await records();
    await reload();
    await service.runsFreely();
    await lens('Spew n').waitFor();
  });

  it('warns of a lost connection, and clears what that has left at the next attach', async () => {
    await attach();
    await records();
    tunnel.cut();
    await notice('may still have your Spew points').waitFor();
    await editor.command('Remove all Spew points');
    await tunnel.mend();
    await attach();
    await service.runsFreely();
  });

  it('leaves the service running when the window is closed', async () => {
    await addPoint('busy', 'n');
    await records();
    const window = editor.page;
    editor.page = await window.context().newPage();
    await window.close({ runBeforeUnload: true });
    await service.runsFreely();
  });
});
