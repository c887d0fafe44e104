import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { runTests, runVSCodeCommand } from '@vscode/test-electron';
import { hasDisplay, newProfile } from '../../scripts/lib/profile.mjs';
import { startServer } from '../../scripts/lib/server.mjs';
import { CACHE, ROOT } from '../../scripts/lib/shell.mjs';
import { Workbench } from '../../scripts/lib/workbench.mjs';
import { uncaughtErrorsIn } from '../support/uncaught-errors';

const SUITE = path.join(ROOT, 'test/host/suite.js');

/** Tells whether desktop VS Code could be had. */
async function onDesktop(profile) {
  const options = { cachePath: path.join(CACHE, 'vscode') };
  try {
    await runVSCodeCommand([...profile.flags, ...profile.installFlags], options);
  } catch {
    return false;
  }
  const launchArgs = [profile.folder, ...profile.flags];
  await runTests({
    ...options,
    extensionDevelopmentPath: ROOT,
    extensionTestsPath: SUITE,
    launchArgs,
  });
  return true;
}

async function inBrowser(profile, t) {
  const server = await startServer(profile, ['--vscode-option', 'enable-smoke-test-driver']);
  t.after(() => server.stop());
  const workbench = await Workbench.launch(server);
  t.after(() => workbench.close());
  const errors = uncaughtErrorsIn(workbench.page);
  const log = [];
  let finish;
  const finished = new Promise((resolve) => (finish = resolve));
  await workbench.page.exposeFunction('codeAutomationLog', (_, args) => log.push(args.join(' ')));
  await workbench.page.exposeFunction('codeAutomationExit', finish);
  const remote = (file) => server.origin.replace('http', 'vscode-remote') + file;
  const payload = [
    ['extensionDevelopmentPath', remote(ROOT)],
    ['extensionTestsPath', remote(SUITE)],
  ];
  await workbench.page.goto(`${server.url}&payload=${encodeURIComponent(JSON.stringify(payload))}`);
  assert.equal(await finished, 0, log.join('\n'));
  assert.deepEqual(errors, []);
}

it('passes the Mocha suite in the extension host', async (t) => {
  const profile = newProfile('host', { withSpew: false });
  if (!hasDisplay() || !(await onDesktop(profile))) await inBrowser(profile, t);
  const { passed, failed } = JSON.parse(
    readFileSync(path.join(profile.folder, 'results.json'), 'utf8'),
  );
  assert.deepEqual(failed, []);
  assert.ok(passed.length > 0);
  for (const title of passed) t.diagnostic(title);
});
