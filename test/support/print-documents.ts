// Prints the documents of some expressions as JSON, with and without methods. It is a process of its
// own, so that a test can limit its heap. The arguments are a binary and then the expressions.
// Of a call it prints only why it is refused.

import { Debuggee } from './debuggee';

async function printDocuments([binary, ...expressions]) {
  const debuggee = await Debuggee.start(binary);
  try {
    const documents = {};
    const refusals = {};
    for (const expression of expressions) {
      if (expression.endsWith('()')) {
        await debuggee.text(expression).catch((error) => (refusals[expression] = error.message));
        continue;
      }
      const { text, complete, notes } = await debuggee.document(expression, {
        style: 'v',
        maxSize: 0,
      });
      const raw = await debuggee.text(expression, { style: 'v', maxSize: 0, methods: 'off' });
      documents[expression] = {
        isRaw: text === raw,
        end: text.slice(-100),
        rawEnd: raw.slice(-100),
        complete,
        notes,
      };
    }
    process.stdout.write(JSON.stringify({ documents, refusals, output: debuggee.output }));
  } finally {
    await debuggee.close();
  }
}

void printDocuments(process.argv.slice(2));
