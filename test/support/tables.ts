import { TableChoices } from '../../src/inspect/visuals/table-choices';
import { TableView } from '../../src/inspect/visuals/table-view';

/** Opens a table, and makes each change in turn as the panel does. `head` is what the page then has. */
export async function tableOf(subject, ...changes) {
  const choices = new TableChoices();
  const table = new TableView(subject, choices);
  table.change = async (...more) => {
    for (const change of more) {
      choices.apply(change);
      table.head = await table.arrange();
    }
    return table;
  };
  table.head = await table.arrange();
  return table.change(...changes);
}

/** Gives the texts of the rows on screen, by the labels of their columns. */
export async function textsIn({ shown }) {
  const rows = await shown.window(0, shown.order.length);
  return rows.map(({ cells }) =>
    Object.fromEntries(cells.map(({ text }, at) => [shown.columns[at].label, text])),
  );
}
