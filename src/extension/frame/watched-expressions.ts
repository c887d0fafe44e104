import * as vscode from 'vscode';

/** The `workspaceState` key for the list. */
const KEY = 'expressions.1';

/** The Go expressions that the user has added to the view of values. They stay with the workspace. */
export class WatchedExpressions {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onChange = this.changed.event;

  constructor(private readonly memory: vscode.Memento) {}

  get all(): string[] {
    return this.memory.get<string[]>(KEY, []);
  }

  add(expression: string): void {
    this.keep([...this.all, expression]);
  }

  replace(old: string, expression: string): void {
    this.keep(this.all.map((each) => (each === old ? expression : each)));
  }

  remove(expression: string): void {
    this.keep(this.all.filter((each) => each !== expression));
  }

  private keep(expressions: string[]): void {
    void this.memory.update(KEY, [...new Set(expressions)]);
    this.changed.fire();
  }
}
