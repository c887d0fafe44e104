import type { Library, LibraryType } from './toolkit/entry';

/** The copied test passes on its own `t`. */
const OWN_TEST: LibraryType = {
  testArgument: { uses: ['t'], setUp: (_, __, name) => ({ statements: [[name, ' := t']] }) },
};

export const TESTING: Library = { types: { 'testing.T': OWN_TEST, 'testing.TB': OWN_TEST } };
