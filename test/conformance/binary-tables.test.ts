// What is looked up in a binary's tables has to be what a read of the whole table gives.

import assert from 'node:assert/strict';
import { appendFileSync, rmSync, utimesSync } from 'node:fs';
import { describe, it } from 'node:test';
import { appendTo } from '../../src/base/collections';
import { whenLoaded } from '../../src/evaluate/declined';
import { splitSymbol } from '../../src/go/symbols';
import { pointersByName } from '../../src/program/types/descriptor-index';
import { linkedTypesCalled } from '../../src/program/types/type-links';
import {
  compiled,
  DEBUG,
  inspected,
  shown,
  started,
  stringer,
  tree,
} from '../support/source-trees';

const FILES = {
  'go.mod': 'module example.com/app\n\ngo 1.24\n',
  'first/first.go': stringer('first', 'State', '"the first state"'),
  'second.v2/second.go': `${stringer('renamed', 'State', '"the second state"')}
func Twice[T any](value T) []T { return []T{value, value} }
`,
  'main.go': `package main

import (
	"fmt"
	"net/http"
	"os"
	"runtime"
	"text/template"

	"example.com/app/first"
	renamed "example.com/app/second.v2"
)

type Dropped struct{ Count int }

var one, two, dropped = first.State(1), renamed.State(2), Dropped{3}

func main() {
	if len(os.Args) > 1 {
		fmt.Println(http.ListenAndServe("", nil), template.New("").Execute(os.Stdout, nil))
		fmt.Println(&one, &two, renamed.Twice(one), dropped.Count)
	}
	runtime.Breakpoint()
}
`,
};

const folder = tree('tables', FILES);
const built = (name, flags = DEBUG) => compiled(`tables ${name}`, folder, ['build', ...flags]);

async function sourceOf(debuggee) {
  const { evaluation } = await inspected(debuggee, 'one');
  return whenLoaded(() => evaluation.source());
}

/** Counts the bytes that are asked of Delve from now on. */
function watchReads(debuggee) {
  const seen = { bytes: 0 };
  debuggee.adapter = {
    request(command, args) {
      if (command === 'readMemory') seen.bytes += args.count;
      return debuggee.request(command, args);
    },
  };
  return seen;
}

describe('the table of functions', () => {
  for (const [name, flags] of [
    ['for debugging', DEBUG],
    ['optimised', []],
    ['position-independent', ['-buildmode=pie', ...DEBUG]],
  ])
    it(`has the same from the executable as from Delve: ${name}`, async (t) => {
      const binary = built(name, flags);
      const far = await sourceOf(await started(t, binary, { launch: { port: 1 } }));
      const { table } = far.build.facts.functions;
      const expected = new Map();
      for (let row = 0; row < table.count; row++) {
        const record = table.recordOf(row);
        const { path, name } = splitSymbol(table.nameOf(record));
        const [startLine, lines] = [table.startLineOf(record), table.linesOf(record)];
        if (path) appendTo(expected, path, { name, startLine, lines });
      }

      const debuggee = await started(t, binary);
      const seen = watchReads(debuggee);
      const { functions, mayHaveLiteral } = (await sourceOf(debuggee)).build.facts;
      assert.ok(seen.bytes < table.part('records') - table.part('names'), `${seen.bytes} bytes`);
      for (const path of ['example.com/app/second.v2', 'main', 'net/http', ...expected.keys()])
        if (!path.includes(':')) assert.deepEqual(functions.inPackage(path), expected.get(path));
      const texts = ['the second state', 'GOMAXPROCS', 'the third state'];
      for (const search of [mayHaveLiteral, far.build.facts.mayHaveLiteral])
        assert.deepEqual(texts.map(search), [true, true, false]);
    });

  it('checks a package after the program has ended, unless the executable is overwritten', async (t) => {
    const afterwards = async (change) => {
      const binary = built('changed');
      const debuggee = await started(t, binary);
      const source = await sourceOf(debuggee);
      await debuggee.close();
      change(binary);
      return source.hasSource('example.com/app/first');
    };
    assert.ok(await afterwards(rmSync));
    assert.ok(await afterwards((binary) => utimesSync(binary, new Date(), new Date())));
    await assert.rejects(
      afterwards((binary) => appendFileSync(binary, 'more')),
      /the executable has been overwritten/,
    );
  });
});

describe('a search for a type', () => {
  const binary = built('types');

  it("needs no scan, unless the package's name is not the likely one", async (t) => {
    const debuggee = await started(t, binary);
    for (const [expression, text, hasDescriptor, isScanned] of [
      ['one', 'the first state', true, false],
      ['dropped', '{3}', false, false],
      ['two', 'the second state', true, true],
    ]) {
      debuggee.refuse();
      const { root } = (await inspected(debuggee, expression)).snapshot;
      const { pointerDescriptors } = debuggee.session.program.process.types;
      assert.deepEqual([!!root.type.descriptor, !!pointerDescriptors], [hasDescriptor, isScanned]);
      assert.equal((await shown(debuggee, expression)).text, text);
    }
  });

  it('finds each pointer type that the scan finds', async (t) => {
    const { evaluation } = await inspected(await started(t, binary), 'one');
    await evaluation.ask(async (program) => {
      const { reader } = program.types;
      const pointers = [...(await pointersByName(program, reader.section)).values()].flat();
      assert.ok(pointers.length > 1000);
      for (const pointer of pointers) {
        const { named, nameOffset } = await reader.header(pointer);
        const { text } = await reader.name(reader.section.start + nameOffset);
        const isFound = named || (await linkedTypesCalled(program, reader, text)).includes(pointer);
        assert.ok(isFound, text);
      }
    });
  });
});
