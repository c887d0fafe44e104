// The messages of the table, graph and picture views.

import type { Scene, SceneArrow, SceneBox, SceneText } from '../render/graph/scene';
import type { Picture } from '../render/picture/view-model';
import type {
  ColumnHead,
  ColumnSummary,
  Plot,
  RowRanges,
  TableChange,
  TableHead,
  TableRow,
  Tick,
} from '../render/table/view-model';
import type { VisualKind } from '../settings/names';

export type {
  ColumnHead,
  ColumnSummary,
  Plot,
  RowRanges,
  Scene,
  SceneArrow,
  SceneBox,
  SceneText,
  TableChange,
  TableHead,
  TableRow,
  Tick,
};

export interface RowWindow {
  from: number;
  rows: TableRow[];
}

export type VisualContent =
  | { kind: 'table'; head: TableHead; window: RowWindow }
  /** The box with the id `anchor` has been opened, and is to stay where it is on screen. */
  | { kind: 'graph'; scene: Scene; anchor?: string }
  | { kind: 'picture'; picture: Picture }
  /** The part of the value that was shown is gone at this stop, or no longer suits this kind of view. */
  | { kind: 'nothing' };

export interface Visual {
  kind: VisualKind;
  /** The id stays the same while one part of the value is shown in one kind of view. */
  id: number;
  /** The table has a row for each hit of a Spew point, instead of showing one value. */
  isOfHits: boolean;
  expression: string;
  notes: string[];
  content: VisualContent;
}

export type VisualToPanel =
  /** Without a visual, the text is shown. */
  | { type: 'visual'; visual?: Visual }
  | { type: 'offers'; kinds: VisualKind[] }
  | { type: 'rows'; version: number; window: RowWindow }
  | { type: 'summary'; version: number; column: string; summary: ColumnSummary; plot?: Plot };

export type CopyFormat = 'go' | 'markdown' | 'spreadsheet';

export type VisualRequest =
  | { ask: 'open'; kind?: VisualKind }
  | { ask: 'change'; change: TableChange }
  | { ask: 'rows'; from: number; to: number }
  | { ask: 'summary'; column: string; plot?: Plot['kind']; isOfAll?: boolean }
  | { ask: 'cell'; version: number; row: number; column: number }
  | { ask: 'copy'; version: number; ranges: RowRanges; format: CopyFormat }
  | { ask: 'box' | 'more'; id: string }
  | { ask: 'tidy' }
  | { ask: 'hits' }
  | { ask: 'saveSvg'; svg: string };
