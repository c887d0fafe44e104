const PAGE = 1000;
const IN_FLIGHT = 32;

/** A plain walk of `variables`, paged and pipelined, as other exporters do. Gives the number of rows. */
export async function walkVariables(request, expression, frameId) {
  const pending = [];
  const open = ({ variablesReference, indexedVariables }) => {
    if (!variablesReference) return;
    if (!indexedVariables) pending.push({ variablesReference });
    for (let start = 0; start < indexedVariables; start += PAGE) {
      pending.push({
        variablesReference,
        filter: 'indexed',
        start,
        count: Math.min(PAGE, indexedVariables - start),
      });
    }
  };
  open(await request('evaluate', { expression, frameId, context: 'watch' }));
  let [rows, inFlight] = [0, 0];
  await new Promise((resolve, reject) => {
    const pump = () => {
      if (inFlight === 0 && pending.length === 0) resolve(undefined);
      for (; inFlight < IN_FLIGHT && pending.length > 0; inFlight++) {
        request('variables', pending.pop()).then(({ variables }) => {
          inFlight--;
          rows += variables.length;
          variables.forEach(open);
          pump();
        }, reject);
      }
    };
    pump();
  });
  return rows;
}
