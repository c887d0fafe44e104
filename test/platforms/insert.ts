// node insert.js DLV BINARY FILE EXPRESSION prints what Insert would put into a file.

import { readFileSync } from 'node:fs';
import { capture } from '../../src/capture/capture';
import { DelveProcess } from '../../src/cli/delve-process';
import { Launcher } from '../../src/cli/launch';
import { literalToInsert } from '../../src/inspect/go-code';
import { currentStop } from '../../src/session/session';
import { redacted } from '../../src/snapshot/redact';

async function main([dlv, target, file, expression]) {
  const output = (text) => process.stderr.write(text);
  const delve = new DelveProcess(dlv, output);
  try {
    const adapter = await delve.connect();
    const plan = { program: { kind: 'launch', target, args: [] }, folder: delve.folder, output };
    const frameId = await new Launcher(adapter, plan).runToBreakpoint();
    const { state } = adapter;
    const subject = { stop: currentStop(state), frameId, expression };
    const { snapshot } = await capture({ adapter, state }, subject, { maxNodes: 0 });
    const point = { file, source: readFileSync(file, 'utf8'), depth: 0 };
    const { document, importsEdit } = await literalToInsert(await redacted(snapshot), point);
    const stoppedIn = snapshot.site.file;
    console.log(JSON.stringify({ stoppedIn, literal: document.text, imports: importsEdit?.text }));
  } finally {
    await delve.close();
  }
}

void main(process.argv.slice(2));
