import { KeptInspection } from '../../src/inspect/kept-inspection';

/** Makes an inspection of a snapshot that a test has put together. It has no methods to run. */
export function inspectionOf(snapshot) {
  return new KeptInspection(snapshot, []);
}

/** Gives a value of the same read that has another root, or another expression. */
export function withRoot(value, root, more = {}) {
  const snapshot = { ...value.snapshot, root, address: undefined, ...more };
  return value.narrowedTo({ snapshot, isNameless: true });
}

export function diffOf(mode, [before, after], choices = {}) {
  return before.diff(after, mode, choices);
}
