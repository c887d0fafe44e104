import { isAscii } from '../snapshot/go-string';
import { TOKENS } from './document';
import type { Token } from './document';

type Piece = [text: string, token?: Token];

const LONGEST_PREPARED = 256;

/** Text that is written many times, and so is turned into bytes and tokens once. */
export class Phrase {
  /** Absent if the text is long or not ASCII. Its pieces are then written one by one. */
  readonly codes?: Buffer;
  /** Triples as in a page, counted from the phrase's start. */
  readonly tokens: number[] = [];

  constructor(readonly pieces: Piece[]) {
    let text = '';
    for (const [piece, token] of pieces) {
      if (token && piece)
        this.tokens.push(text.length, text.length + piece.length, TOKENS.indexOf(token));
      text += piece;
    }
    if (text.length <= LONGEST_PREPARED && isAscii(text)) this.codes = Buffer.from(text, 'latin1');
  }
}
