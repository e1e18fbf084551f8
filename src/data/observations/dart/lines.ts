/** A cursor over lines of text that makes no strings unless asked. Blank lines are passed over. */
import { DataError } from '../../data-file';
import { Decimal } from './decimal';
import { COPY_AGAIN, OUT_OF_BYTES } from './sequence';

export const NEWLINE = 10;
const SPACE = 32;
const LOWER_CASE = 32;
const MOST_SHOWN = 40;

export class Lines {
  /** Ends with a line break, which stops every scan. */
  bytes: Buffer = Buffer.alloc(0);
  at = 0;
  line = 1;
  private readonly decimal = new Decimal();

  constructor(private readonly name: string) {}

  place(line = this.line): string {
    return `${this.name}:${line}`;
  }

  /** Moves to the next word, if the window has one. */
  findWord(): boolean {
    const { bytes } = this;
    let { at } = this;
    for (; at < bytes.length && bytes[at] <= SPACE; at++) if (bytes[at] === NEWLINE) this.line++;
    this.at = at;
    return at < bytes.length;
  }

  needWord(): void {
    if (!this.findWord()) throw OUT_OF_BYTES;
  }

  /** Whether the next word starts with these lower-case letters, in either case. */
  startsWith(letters: string): boolean {
    this.needWord();
    for (let i = 0; i < letters.length; i++) {
      if ((this.bytes[this.at + i] | LOWER_CASE) !== letters.charCodeAt(i)) return false;
    }
    return true;
  }

  atWord(word: string): boolean {
    return this.startsWith(word) && this.bytes[this.at + word.length] <= SPACE;
  }

  /** On the line of the next word. */
  wordsLeft(): number {
    this.needWord();
    const { bytes } = this;
    let words = 0;
    for (let { at } = this; bytes[at] !== NEWLINE; at++)
      if (bytes[at] > SPACE && bytes[at + 1] <= SPACE) words++;
    return words;
  }

  skipLine(): void {
    this.needWord();
    const { bytes } = this;
    let { at } = this;
    while (bytes[at] !== NEWLINE) at++;
    this.at = at;
  }

  skipKeyword(keyword: string): void {
    if (!this.startsWith(keyword)) throw this.unexpected(`"${keyword}"`);
    this.skipLine();
  }

  /** The rest of the line. */
  peek(): string {
    this.needWord();
    return this.bytes.toString('utf8', this.at, this.bytes.indexOf(NEWLINE, this.at)).trimEnd();
  }

  match(pattern: RegExp, expected: string): string[] {
    const parts = pattern.exec(this.peek());
    if (!parts) throw this.unexpected(expected);
    this.skipLine();
    return parts.slice(1);
  }

  number(expected: string): number {
    this.needWord();
    const { decimal } = this;
    if (!decimal.read(this.bytes, this.at)) throw this.unexpected(expected);
    this.at = decimal.end;
    return decimal.value;
  }

  /** A number with nothing after it on its line. */
  lastNumber(expected: string): number {
    const value = this.number(expected);
    const { bytes } = this;
    let { at } = this;
    for (; bytes[at] !== NEWLINE; at++) if (bytes[at] > SPACE) throw this.unexpected(expected);
    this.at = at;
    return value;
  }

  unexpected(expected: string): DataError {
    const { bytes, at } = this;
    const start = at > 0 ? bytes.lastIndexOf(NEWLINE, at - 1) + 1 : 0;
    const text = bytes.toString('utf8', start, bytes.indexOf(NEWLINE, at)).trim().replace(/\s+/g, ' ');
    const cause = `Expected ${expected}, but found ${JSON.stringify(text.slice(0, MOST_SHOWN))}.`;
    return new DataError(this.place(), cause, `A line may be lost or damaged. ${COPY_AGAIN}`);
  }
}
