import type { Subject } from '../capture/subject';
import { ALL_GOROUTINES, LOOK_AHEAD, WHOLE_HEAP } from '../inspect/answers';
import type { Invocation } from './arguments';

/** Says what the flags and the expressions ask for at each stop. */
export function subjectsOf({
  expressions,
  goroutines,
  goroutine,
  why,
  heap,
}: Invocation): Omit<Subject, 'stop' | 'frameId'>[] {
  if (expressions.length > 0) {
    const question = {
      heap,
      why: why ? {} : undefined,
      across: goroutines ? { goroutine } : undefined,
    };
    return expressions.map((expression) => ({ expression, ...question }));
  }
  if (why) return [{ expression: LOOK_AHEAD, why: { isAhead: true } }];
  const answers = [
    ...(heap ? [{ expression: WHOLE_HEAP, heap }] : []),
    ...(goroutines ? [{ expression: ALL_GOROUTINES, goroutines }] : []),
  ];
  return answers.length > 0 ? answers : [{ expression: '', locals: true }];
}
