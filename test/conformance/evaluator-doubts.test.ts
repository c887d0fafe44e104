// Programs in which the source on disk, or a variable's initialiser, no longer tells what would run.

import assert from 'node:assert/strict';
import { utimesSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { compiled, DEBUG, shown, started, tree, writeFiles } from '../support/source-trees';

const GO_MOD = 'module example.com/app\n\ngo 1.24\n';
const MAIN = `package main

import (
	"runtime"
	"sync"
)

type config struct{ Port int }

var cfg, steady = config{1}, config{2}
var defaults, fromSteady, port, place = cfg, steady, cfg.Port, &cfg
var changed = sync.Pool{New: func() any { return "first" }}
var kept = sync.Pool{New: func() any { return "kept" }}

func second() any { return "second" }

func
broken() string { return "after a line break" }

func captured() int {
	var first func() int
	for i := 0; i < 3; i++ {
		if first == nil {
			first = func() int { return i }
		}
	}
	return first()
}

func sum() (n int) {
	for i := range 4 {
		n += i
	}
	return n
}

func pair(a, b any) any { return a }

func early() any {
	p := struct{ a, b int }{1, 1}
	return pair(p, func() int { p.a++; return 0 }())
}

func main() {
	cfg.Port += steady.Port
	changed.New = second
	runtime.Breakpoint()
	runtime.KeepAlive([]any{cfg, kept.Get(), changed.Get(), broken, captured, early})
}
`;

async function stopped(t, name, flags) {
  const folder = tree(name, { 'go.mod': GO_MOD, 'main.go': MAIN });
  const debuggee = await started(t, compiled(name, folder, ['build', ...flags]));
  return { folder, text: async (expression) => (await shown(debuggee, expression)).text };
}

describe('the evaluator', () => {
  it('makes a dropped variable only from what is as it was', async (t) => {
    const { text } = await stopped(t, 'dropped', []);
    await assert.rejects(text('pair(defaults, 0)'), /was made from cfg, which may have changed/);
    assert.equal(await text('pair(port, 0)'), '1');
    assert.equal(await text('pair(fromSteady, 0), pair(place.Port, 0)'), '{2}\n3');
  });

  it('takes the New that a pool has now, and reads a func before a line break', async (t) => {
    const { text } = await stopped(t, 'doubts', DEBUG);
    assert.equal(await text('changed.Get(), kept.Get()'), 'second\nkept');
    assert.equal(await text('broken(), captured(), early()'), 'after a line break\n0\n{2 1}');
  });

  it('declines an order that inlining may change, and a loop that -lang may', async (t) => {
    const { text } = await stopped(t, 'doubts of flags', ['-gcflags=-lang=go1.22']);
    await assert.rejects(text('early()'), /the order in which the optimiser reads a variable/);
    assert.equal(await text('captured()'), '0');
    const folder = tree('older language', {
      'go.mod': GO_MOD,
      'main.go': MAIN.replace('i := range 4', 'i := 0; i < 4; i++'),
    });
    const binary = compiled('older language', folder, ['build', '-gcflags=-lang=go1.21']);
    const debuggee = await started(t, binary);
    await assert.rejects(shown(debuggee, 'captured()'), /depends on a flag of the compiler/);
    assert.equal((await shown(debuggee, 'sum()')).text, '6');
  });

  it('declines just the loops that an edit of go.mod may have changed', async (t) => {
    const { folder, text } = await stopped(t, 'doubts of go.mod', DEBUG);
    writeFiles(folder, { 'go.mod': GO_MOD.replace('1.24', '1.21') });
    const later = new Date(Date.now() + 1000);
    utimesSync(path.join(folder, 'go.mod'), later, later);
    await assert.rejects(text('captured()'), /depends on go\.mod, which is newer than the build/);
    assert.equal(await text('sum()'), '6');
  });

  it('declines a program that Delve has built with an overlay', async (t) => {
    const folder = tree('overlay', {
      'go.mod': GO_MOD,
      'main.go': MAIN,
      'other.txt': MAIN.replace('n += i', 'n -= i'),
      'overlay.json': '{"Replace": {"main.go": "other.txt"}}',
    });
    const launch = { buildFlags: '-overlay=overlay.json' };
    await assert.rejects(shown(await started(t, folder, { launch }), 'sum()'), /with -overlay/);
  });
});
