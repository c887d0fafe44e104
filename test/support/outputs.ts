// Gives every text that Spew can make of a value: in each style, view, copy, file and tool.

import { gunzipSync } from 'node:zlib';
import { AgentTools } from '../../src/inspect/agent/tools';
import { freeze } from '../../src/inspect/saving/freezing';
import { editorText, wholeText } from '../../src/inspect/texts';
import { GraphView } from '../../src/inspect/visuals/graph-view';
import { VisualSubject } from '../../src/inspect/visuals/subject';
import { TableChoices } from '../../src/inspect/visuals/table-choices';
import { rowsAsText, rowsAsValue } from '../../src/inspect/visuals/table-copies';
import { TableView } from '../../src/inspect/visuals/table-view';
import { VIEW_NAMES, viewText } from '../../src/meaning/view-as';
import { STYLE_NAMES, withDefaults } from '../../src/settings/definitions';
import { DIFF_MODES } from '../../src/settings/diff-modes';
import { encodeFile, HEADER_BYTES } from '../../src/snapshot/file/container';
import { rootPath } from '../../src/snapshot/paths/value-path';

/** A refusal is an output too, but a fault of the test or of Spew's code is not. */
function orMessage(work) {
  return work.catch((error) => {
    if (error instanceof TypeError || error instanceof ReferenceError) throw error;
    return error.message;
  });
}

const asText = (output) =>
  typeof output === 'string'
    ? output
    : JSON.stringify(output, (_, value) => (typeof value === 'bigint' ? String(value) : value));

/** Yields the name of each output with its text. `other` is a value to compare with. */
export async function* outputsOf(inspection, choices, other) {
  const settings = withDefaults(choices);
  const shown = async (more) => {
    const all = withDefaults({ ...choices, ...more });
    const { text, notes, hints } = await inspection.render(all, { hints: true });
    return [text, ...notes, asText(hints?.texts ?? [])].join('\n');
  };
  for (const style of STYLE_NAMES) yield [style, await orMessage(shown({ style }))];
  yield ['raw', await shown({ methods: 'off', contents: 'always' })];
  for (const mode of DIFF_MODES) yield [mode, (await inspection.diff(other, mode, choices)).text];

  const context = await inspection.contextFor(choices);
  const { snapshot } = context;
  const part = { snapshot, valuePath: rootPath(snapshot.root, snapshot.address) };
  yield ['literal', (await wholeText(inspection, 'go', settings)).text];
  yield ['editor', asText(await orMessage(editorText(inspection, part, settings)))];
  for (const view of VIEW_NAMES)
    yield [view, (await viewText(snapshot.root, view, snapshot.names)) ?? ''];

  const subject = new VisualSubject(context, part.valuePath);
  yield ['graph', asText(await orMessage(new GraphView().draw(subject)))];
  yield ['table', await orMessage(tableTexts(subject, settings))];

  const bytes = await encodeFile({
    savedAt: 0,
    values: [await freeze(inspection, settings)],
  });
  yield ['file', gunzipSync(bytes.subarray(HEADER_BYTES)).toString('latin1')];
}

async function tableTexts(subject, settings) {
  const table = new TableView(subject, new TableChoices());
  const head = await table.arrange();
  const all = [[0, table.order.length]];
  return [
    asText([head, await table.window(...all[0])]),
    asText(await Promise.all(head.columns.map(({ id }) => table.describe(id)))),
    (await rowsAsText(table, all, 'markdown')).text,
    (await rowsAsText(table, all, 'spreadsheet')).text,
    (await wholeText(await rowsAsValue(table, all), 'go', settings)).text,
  ].join('\n');
}

export function agentToolsOn(debuggee, choices = {}) {
  const frame = async () => ({
    session: debuggee.session,
    goroutine: debuggee.state.stop.threadId,
    frameId: debuggee.frameId,
  });
  return new AgentTools(frame, () => choices);
}

/** Yields what each of the agents' tools answers. */
export async function* answersOf(tools, expression) {
  for (const [name, input] of [
    ['spew_show', { expression }],
    ['spew_show', { expression, style: 'wire' }],
    ['spew_literal', { expression }],
    ['spew_find', { expression, text: 'hush' }],
    ['spew_compare', { before: expression, after: '""' }],
  ])
    yield [name, await orMessage(tools.call(name, input))];
}
