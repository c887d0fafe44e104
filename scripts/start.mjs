// npm start [-- --screenshot FILE]

import path from 'node:path';
import { parseArgs } from 'node:util';
import { hasDisplay, newProfile } from './lib/profile.mjs';
import { startServer } from './lib/server.mjs';
import { findOnPath, run, script } from './lib/shell.mjs';
import { ensurePackages } from './lib/tools.mjs';
import { build } from './lib/vsix.mjs';

const HINT = 'When the tour stops, right-click "order" under Variables and pick "Spew variable".';

function openDesktop(code, profile) {
  const options = { shell: process.platform === 'win32' };
  const quoted = (args) => (options.shell ? args.map((arg) => `"${arg}"`) : args);
  const launch = (args) => run(quoted([code])[0], quoted([...profile.flags, ...args]), options);
  launch(profile.installFlags);
  launch(['--disable-workspace-trust', '--new-window', profile.folder]);
  console.log(HINT);
}

async function serve(profile) {
  const server = await startServer(profile);
  console.log(
    `\nOpen      ${server.url}\nPassword  ${server.password}\n\n${HINT}\nCtrl+C ends the server.`,
  );
  await server.exited;
}

async function screenshot(profile, file) {
  const { LAPTOP, Workbench } = await import('./lib/workbench.mjs');
  const server = await startServer(profile);
  let workbench;
  try {
    workbench = await Workbench.launch(server, LAPTOP);
    await workbench.page.goto(server.url);
    await workbench.awaitStop();
    await workbench.pickFromMenu(workbench.row('order'), 'Spew variable');
    await workbench.line('<already shown>').waitFor();
    await workbench.page.mouse.move(0, 0);
  } catch (error) {
    throw new Error(`The panel did not show the value: ${error.message}`, { cause: error });
  } finally {
    await workbench?.page.screenshot({ path: file }).finally(() => workbench.close());
    await server.stop();
  }
  console.log(`Saved ${file}`);
}

await script(async () => {
  const { values } = parseArgs({ options: { screenshot: { type: 'string' } } });
  ensurePackages();
  build();
  const profile = newProfile(values.screenshot ? 'screenshot' : 'start', {
    settings: { 'goStandIn.startAtOnce': true },
  });
  const code = hasDisplay() && findOnPath(process.platform === 'win32' ? 'code.cmd' : 'code');
  if (values.screenshot)
    await screenshot(profile, path.resolve(process.env.INIT_CWD ?? '.', values.screenshot));
  else if (code) openDesktop(code, profile);
  else await serve(profile);
});
