// Asks one question about a large heap as the first work of this process, and prints what that has cost.

import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as delay } from 'node:timers/promises';
import { AnswerRead } from '../../src/inspect/answer-read';
import { WHOLE_HEAP } from '../../src/inspect/answers';
import { batchesOf, fetchBatch } from '../../src/program/heap/objects';
import { readSpans } from '../../src/program/heap/spans';
import { Debuggee } from '../support/debuggee';

/** Fetches the batches that the scan does, and drops them. The list of spans is not timed. */
function fetchOnly(debuggee) {
  return new AnswerRead(debuggee.target(''), undefined).withProgram(async (program) => {
    const batches = batchesOf((await readSpans(program)).list);
    const start = performance.now();
    for (const batch of batches) await fetchBatch(program, batch);
    const bytes = batches.flat().reduce((sum, { from, to }) => sum + to - from, 0);
    return { ms: performance.now() - start, text: `${Math.round(bytes / 1e6)} MB` };
  });
}

async function answer(debuggee, heap, expression = WHOLE_HEAP) {
  const start = performance.now();
  const { text } = await debuggee.document({ heap, expression }, { style: 'brief' });
  return { ms: performance.now() - start, text: text.slice(0, 1000) };
}

async function main([target, shape, count, question, expression]: string[]) {
  const debuggee = await Debuggee.start({ kind: 'launch', target, args: [shape, count] });
  try {
    const [loop, before] = [monitorEventLoopDelay({ resolution: 1 }), process.memoryUsage.rss()];
    loop.enable();
    const result = await (question === 'fetch'
      ? fetchOnly(debuggee)
      : answer(debuggee, question, expression));
    // The monitor sees a block only once that has ended.
    await delay(5);
    const megabytes = (process.resourceUsage().maxRSS * 1024 - before) / 1e6;
    console.log(JSON.stringify({ ...result, megabytes, longestBlock: loop.max / 1e6 }));
  } finally {
    await debuggee.close();
  }
}

void main(process.argv.slice(2));
