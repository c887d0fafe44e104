// Writes a stack with the user's frames first. Each run of other frames is one line, which the panel can unfold.

import { commentText } from '../../../go/quote';
import { splitSymbol } from '../../../go/symbols';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import { gapOf } from '../../../snapshot/values/values';
import { writeGap } from '../../printer/spelling';
import { counted, Lines } from '../answers/lines';
import { fieldOf, membersOf, plain } from '../answers/parts';
import { linkTo } from './frame-links';

/** Unless there is room for all, a stack has at most this many lines. */
const MAX_LINES = 12;

function packageOf(frame: ValuePath): string {
  return splitSymbol(String(plain(frame, 'Function') ?? '')).path.replace(
    /^internal\/.*/,
    'runtime',
  );
}

export class StackLines extends Lines {
  /** The links lead to the frames of `goroutine`. */
  protected stack(holder: ValuePath, goroutine: ValuePath | undefined, depth: number): void {
    const {
      out,
      context: { hints, settings },
    } = this;
    const stack = fieldOf(holder, 'Stack');
    const frames = membersOf(stack);
    const tests = [
      (frame: ValuePath) => plain(frame, 'IsOwn'),
      (frame: ValuePath) => !/^(runtime|sync)$/.test(packageOf(frame)),
      Boolean,
    ];
    const isListed = tests.find((test) => frames.some((frame) => test(frame))) ?? Boolean;
    const keyOf = (frame: ValuePath): string =>
      isListed(frame) ? `${plain(frame, 'Function')} ${plain(frame, 'At')}` : '';
    const runs: ValuePath[][] = [];
    frames.forEach((frame, at) =>
      at > 0 && keyOf(frame) === keyOf(frames[at - 1])
        ? runs[runs.length - 1].push(frame)
        : runs.push([frame]),
    );
    const inner = runs.length > 0 && !keyOf(runs[0][0]) ? runs.shift() : undefined;
    const write = (frame: ValuePath, at: number): void =>
      this.within(
        holder,
        frame,
        () => {
          this.field(frame, 'Function', '', 'name', (name) =>
            String(name).replace(/^[^[(]*\//, ''),
          );
          this.field(frame, 'At', ' ');
          const link = hints && goroutine && linkTo(goroutine, frames, frame.slot);
          if (link) this.offer('locals', { frame: link });
        },
        at,
      );
    const fold = (run: ValuePath[], text: string): void => {
      this.line(depth, () => out.text(commentText(text), 'note'));
      if (hints) this.details(() => run.forEach((frame) => write(frame, depth + 1)));
    };
    const summary = (run: ValuePath[]): string =>
      `${counted(run.length, 'frame')} of ${[...new Set(run.map(packageOf))].reverse().join(', ')}`;
    const limit = hints || !settings.maxLines ? Infinity : MAX_LINES;
    for (const run of runs.slice(0, limit)) {
      const [first, ...repeats] = run;
      if (!keyOf(first)) fold(run, summary(run));
      else write(first, depth);
      if (keyOf(first) && repeats.length > 0)
        fold(repeats, `the same ${counted(repeats.length, 'more time')}`);
    }
    if (runs.length > limit)
      this.line(depth, () =>
        out.text(`… ${counted(runs.slice(limit).flat().length, 'more frame')}`, 'note'),
      );
    const gap = stack && gapOf(stack.value);
    if (gap) this.line(depth, () => writeGap(out, gap));
    if (inner) fold(inner, `further in: ${summary(inner)}`);
  }
}
