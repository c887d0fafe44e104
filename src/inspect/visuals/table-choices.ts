import type { Column } from '../../render/table/columns';
import type { TableChange } from '../../render/table/view-model';

/** What the user has done to a table. It holds from stop to stop, as it refers to columns by their ids. */
export class TableChoices {
  readonly isOpen = new Map<string, boolean>();
  readonly hidden = new Set<string>();
  readonly filters = new Map<string, string>();
  sort?: { id: string; isDescending: boolean };
  /** The filter in Go. */
  where = '';
  /** The code of each column that the user has added, and whether it has ever had a value. */
  readonly added = new Map<string, boolean>();
  /** The groups are a table too, with choices of its own. */
  group?: { id: string; choices: TableChoices };
  /** The columns that have been seen. One that is no longer shown may still filter or sort. */
  readonly known = new Map<string, Column>();

  apply(change: TableChange): void {
    if ('group' in change)
      this.group =
        change.group === null ? undefined : { id: change.group, choices: new TableChoices() };
    else if ('where' in change) this.where = change.where.trim();
    else if ('add' in change) this.add(change.add.trim());
    else if ('beneath' in change) this.applyToColumn(change.beneath);
    else (this.group?.choices ?? this).applyToColumn(change);
  }

  /** Removes a column that the user has added, with its filter and its order. */
  remove(code: string): void {
    const id = addedColumnId(code);
    for (const byId of [this.filters, this.known]) byId.delete(id);
    this.added.delete(code);
    if (this.sort?.id === id) this.sort = undefined;
  }

  /** Code that was first tried as the filter becomes the column in its place. */
  private add(code: string): void {
    if (!this.added.has(code)) this.added.set(code, false);
    if (this.where === code) this.where = '';
  }

  private applyToColumn(change: TableChange): void {
    if ('open' in change) this.isOpen.set(change.open, change.isOpen);
    else if ('filter' in change) this.filters.set(change.filter, change.text);
    else if ('sort' in change) this.sortBy(change.sort);
    else if ('hide' in change) {
      const code = [...this.added.keys()].find((each) => addedColumnId(each) === change.hide);
      if (code === undefined) this.hidden[change.isHidden ? 'add' : 'delete'](change.hide);
      else this.remove(code);
    }
  }

  /** A column is sorted up, then down, and then not at all. */
  private sortBy(id: string | null): void {
    const isAgain = this.sort?.id === id;
    this.sort =
      id === null || (isAgain && this.sort?.isDescending)
        ? undefined
        : { id, isDescending: isAgain };
  }
}

export function addedColumnId(code: string): string {
  return `=${code}`;
}
