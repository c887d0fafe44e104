import { isAscii } from '../../go/strings';
import { TOKENS } from './document';
import type { Token } from './document';

type Piece = [text: string, token?: Token];

const LONGEST_PREPARED = 256;

/** Text that is written many times, and so is turned into bytes and tokens once. */
export class PreparedText {
  /** Its bytes, four at a time. Absent if it is long or not ASCII: the pieces are then written. */
  readonly words?: Int32Array;
  readonly length: number = 0;
  /** Triples as in a page, counted from the phrase's start. */
  readonly tokens: number[] = [];

  constructor(readonly pieces: Piece[]) {
    let text = '';
    for (const [piece, token] of pieces) {
      if (token && piece)
        this.tokens.push(text.length, text.length + piece.length, TOKENS.indexOf(token));
      text += piece;
    }
    if (text.length > LONGEST_PREPARED || !isAscii(text)) return;
    const bytes = Buffer.from(text.padEnd(text.length + 3), 'latin1');
    this.words = new Int32Array(Math.ceil(text.length / 4)).map((_, at) =>
      bytes.readInt32LE(at * 4),
    );
    this.length = text.length;
  }
}
