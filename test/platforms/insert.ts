// node insert.js DLV BINARY FILE EXPRESSION prints what Insert would put into a file.

import { readFileSync } from 'node:fs';
import { DelveProcess } from '../../src/cli/delve-process';
import { Launcher } from '../../src/cli/launch';
import { sessionOf } from '../../src/cli/session';
import { literalToInsert } from '../../src/inspect/go-code';
import { inspect } from '../../src/inspect/inspect';
import { currentStop } from '../../src/session/session';
import { withDefaults } from '../../src/settings/definitions';

async function main([dlv, target, file, expression]) {
  const output = (text) => process.stderr.write(text);
  const delve = new DelveProcess(dlv, output);
  try {
    const adapter = await delve.connect();
    const plan = { program: { kind: 'launch', target, args: [] }, folder: delve.folder, output };
    const frameId = (await new Launcher(adapter, plan).runToBreakpoint()).frame.id;
    const subject = { stop: currentStop(adapter.state), frameId, expression };
    const settings = withDefaults({ maxNodes: 0 });
    const value = await inspect({ session: sessionOf(adapter), subject }, settings);
    const point = { file, source: readFileSync(file, 'utf8'), depth: 0 };
    const { document, importsEdit } = await literalToInsert(value, point, settings);
    const stoppedIn = value.snapshot.site.file;
    console.log(JSON.stringify({ stoppedIn, literal: document.text, imports: importsEdit?.text }));
  } finally {
    await delve.close();
  }
}

void main(process.argv.slice(2));
