// Loads TypeScript for the tests. tsx gives each closure its name by a call whenever one is made, and has no
// option against that. The printers make closures for each value, so the call is taken out here.

import 'tsx';
import Module from 'node:module';

const NAMING = /(?<=var __name=\(target,value\)=>)__defProp\([^)]*\)/;
const compile = Module.prototype._compile;

Module.prototype._compile = function (code, ...rest) {
  // The length is kept, for the source map.
  const quick = code.replace(NAMING, (call) => 'target'.padEnd(call.length));
  return compile.call(this, quick, ...rest);
};
