// An editor that has no language models, and gives a tracker only copies of the messages.

import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { LAPTOP } from '../../scripts/lib/workbench.mjs';
import { stoppedEditor } from '../support/editor';
import { debuggingIn } from '../support/editor-debugging';
import { eventually } from '../support/eventually';
import { lineOf } from '../support/points';

const LESSER_API = `
const realRequire = require;
require = (name) => {
  const real = realRequire(name);
  if (name !== 'vscode') return real;
  const changed = (object, parts) => Object.defineProperties({}, {
    ...Object.getOwnPropertyDescriptors(object),
    ...Object.getOwnPropertyDescriptors(parts),
  });
  const copying = (tracker) => tracker && {
    ...tracker,
    onWillReceiveMessage: (message) => tracker.onWillReceiveMessage(structuredClone(message)),
    onDidSendMessage: (message) => tracker.onDidSendMessage(structuredClone(message)),
  };
  const registerDebugAdapterTrackerFactory = (type, factory) =>
    real.debug.registerDebugAdapterTrackerFactory(type, {
      createDebugAdapterTracker: (session) => copying(factory.createDebugAdapterTracker(session)),
    });
  const debug = changed(real.debug, { registerDebugAdapterTrackerFactory });
  return changed(real, { lm: undefined, debug });
};
`;

describe('on a host that promises less', () => {
  const editor = stoppedEditor('other-host', {
    program: 'test/points',
    viewport: LAPTOP,
    others: ['test/agent-stand-in'],
    onBrowser() {
      const extensions = path.join(editor.profile.home, 'extensions');
      const spew = readdirSync(extensions).find((name) => /\.spew-\d/.test(name));
      const main = path.join(extensions, spew, 'dist', 'extension.js');
      writeFileSync(main, LESSER_API + readFileSync(main, 'utf8'));
    },
  });
  const { lens, notice, addPoint, stopsAt, tool } = debuggingIn(editor);

  it('turns points off with a message, and the program runs as it would', async () => {
    await addPoint('loop', 'order');
    await notice('Spew points are off').waitFor();
    await lens('Not set: this editor does not let an extension change').waitFor();
    await tool('Continue');
    await stopsAt(lineOf('step').line - 4);
  });

  it('shows a value and copies its literal', async () => {
    await editor.spew('order');
    await editor.shows(/Status: \(main\.Status\) shipped,/);
    await editor.press('Copy as Go literal');
    await editor.copies(/Total:\s+100,/);
  });

  it('is watched for uncaught errors, in the extension host and in the panel', async () => {
    async function arrive(count) {
      await eventually(() => assert.equal(editor.errors.length, count, editor.errors.join('\n')));
      editor.errors.length = 0;
    }
    await editor.command('Agent: throw');
    await arrive(1);
    // VS Code drops an error that repeats within a second. A rejection is told a second late, and twice.
    await editor.command('Agent: reject');
    await arrive(2);
    await editor.panel.locator('html').evaluate('setTimeout(() => null.inPanel)');
    await arrive(1);
  });
});
