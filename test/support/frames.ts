// Steps through a program under Delve, and gives what the editor would show of a frame.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { appendTo } from '../../src/base/collections';
import { FrameValues } from '../../src/inspect/frame/frame-values';
import { hoveredAt, hoveredValue, hoverText } from '../../src/inspect/frame/hovering';
import { inlineValues } from '../../src/inspect/frame/inline-values';
import { ShownCalls } from '../../src/inspect/frame/shown-calls';
import { StoppedFunction } from '../../src/inspect/frame/stopped-function';
import { SourceCache } from '../../src/inspect/frame/stopped-scope';
import { entryRow, membersOf } from '../../src/inspect/frame/value-rows';

/** A `*` marks what has changed, and a `!` an error. */
const marked = ({ isChanged, isError }, text) =>
  `${isChanged ? '*' : ''}${isError ? '!' : ''}${text}`;

export class Stepper {
  calls = new ShownCalls();
  cache = new SourceCache();

  constructor(readonly debuggee) {}

  async step(command = 'next') {
    const { debuggee } = this;
    await debuggee.request(command, { threadId: debuggee.state.stop.threadId });
    debuggee.frameId = (await debuggee.launcher.awaitBreakpoint()).frame.id;
  }

  /** Steps until the line ends with that word, and looks at each stop on the way. */
  async stepTo(word, command = 'next') {
    for (let steps = 0; steps < 60; steps++) {
      await this.step(command);
      const frame = await this.frame();
      await frame.inline();
      if (frame.lines[frame.values.frame.line - 1].endsWith(`// ${word}`)) return frame;
    }
    assert.fail(`No step has come to ${word}.`);
  }

  async frame(depth = 0, choices = {}) {
    const { session, state } = this.debuggee;
    const { threadId } = state.stop;
    const { stackFrames } = await this.debuggee.request('stackTrace', { threadId, levels: 20 });
    const { id: frameId, source } = stackFrames[depth];
    const request = { session, stop: state.stop, frameId, threadId, choices };
    const text = readFileSync(source.path, 'utf8');
    const findScope = () => this.cache.scopeOf(stackFrames[depth], text);
    const values = await FrameValues.list(request, this.calls, findScope);
    const stopped = StoppedFunction.of(values);
    const lines = text.split('\n');
    const row = (name) =>
      entryRow(
        values,
        values.variables.findLast((each) => each.name === name) ?? values.expression(name),
      );
    return {
      ...{ values, stopped, lines, row },
      /** Gives each line's code, without its comment, with the values beside it. */
      async inline(options = {}) {
        const byLine = new Map();
        for (const value of await inlineValues(stopped, options))
          appendTo(byLine, value.line, marked(value, value.text));
        return [...byLine].map(
          ([line, texts]) =>
            `${lines[line - 1].replace(/ \/\/.*/, '').trim()} | ${texts.join(' | ')}`,
        );
      },
      async rows() {
        const rows = await Promise.all(values.variables.map((each) => entryRow(values, each)));
        return rows.map((each) => marked(each, `${each.name}: ${each.text}`));
      },
      /** Opens the rows with these names in turn, and gives the last one's members. */
      async open(first, names = [], { count = 100, showsAll = false } = {}) {
        let members = await membersOf(await row(first), count, showsAll);
        for (const name of names)
          members = await membersOf(
            members.rows.find((each) => each.name === name),
            count,
            showsAll,
          );
        const texts = members.rows.map((each) => marked(each, `${each.name}: ${each.text}`));
        return { ...members, texts: [...texts, members.rest?.text ?? []].flat() };
      },
      /** The `^` in a part of a line of the function says where the pointer is. */
      async hover(place, selected?) {
        const code = place.replace('^', '');
        const line = lines.findIndex((each) => each.includes(code));
        const before = lines[line].slice(0, lines[line].indexOf(code) + place.indexOf('^'));
        const hovered = hoveredAt(stopped, line + 1, before, selected);
        const value = hovered && (await hoveredValue(hovered, false));
        return value && hoverText(value, values);
      },
    };
  }
}
