/** The three ways in which a body can end. */
import type { BufferPool } from '../buffer-pool';
import type { ByteQueue } from '../byte-queue';
import { malformed } from '../malformed';
import { minetLimits } from './limits';
import { commands } from './messages';

export interface BodyReader {
  /** Returns the body once it is whole. `paused` says that the sender has gone quiet. */
  read(queue: ByteQueue, paused: boolean): Buffer | undefined;
}

const BLANK_LINE = '\r\n\r\n';
const FIRST_LINE = new RegExp(`(?:CS|P2P)1\\.0 (?:${[...Object.keys(commands), 'P2PFILE'].join('|')})`);
const LONGEST_MARK = 'P2P1.0 P2PMESSAGE'.length;

function checkSize(bytes: number): void {
  if (bytes > minetLimits.bodyBytes) throw malformed(`a message of more than ${minetLimits.bodyBytes} bytes`);
}

/** The document's way: `Content-Length` bytes. */
export class SizedBody implements BodyReader {
  private readonly body: Buffer;
  private filled = 0;

  constructor(bytes: number, pool: BufferPool) {
    checkSize(bytes);
    this.body = pool.take(bytes);
  }

  read(queue: ByteQueue): Buffer | undefined {
    this.filled += queue.take(this.body.length - this.filled).copy(this.body, this.filled);
    return this.filled === this.body.length ? this.body : undefined;
  }
}

/** Looks for a mark in a growing queue without reading the same bytes again and again. */
class Scanner {
  private from = 0;

  constructor(private readonly mark: RegExp) {}

  find({ bytes }: ByteQueue): number | undefined {
    const windowBytes = 4096;
    for (;;) {
      const window = bytes.toString('latin1', this.from, this.from + windowBytes);
      const index = window.search(this.mark);
      if (index >= 0) return this.from + index;
      this.from += Math.max(0, window.length - LONGEST_MARK);
      checkSize(this.from);
      if (window.length < windowBytes) return undefined;
    }
  }
}

function takeBody(queue: ByteQueue, end: number | undefined): Buffer | undefined {
  if (end === undefined) return undefined;
  checkSize(end);
  return queue.take(end);
}

/** No length was given: the body runs to the next first line, or to a pause. */
export class OpenBody implements BodyReader {
  private readonly scanner = new Scanner(FIRST_LINE);

  read(queue: ByteQueue, paused: boolean): Buffer | undefined {
    return takeBody(queue, this.scanner.find(queue) ?? (paused ? queue.length : undefined));
  }
}

/**
 * The `blank-line` dialect: the body runs to a blank line, whatever its length says. The dialect is
 * only a guess from the headers, so a body that stops at exactly its length in bytes counts too.
 */
export class BlankLineBody implements BodyReader {
  endedAtBlankLine = false;
  private readonly scanner = new Scanner(new RegExp(BLANK_LINE));

  constructor(private readonly claimed = Number.POSITIVE_INFINITY) {}

  read(queue: ByteQueue, paused: boolean): Buffer | undefined {
    const blankLine = this.scanner.find(queue);
    const next = queue.bytes.subarray(this.claimed, this.claimed + LONGEST_MARK).toString('latin1');
    const stopsAtLength = next.search(FIRST_LINE) === 0 || (paused && queue.length === this.claimed);
    this.endedAtBlankLine = blankLine !== undefined && (blankLine < this.claimed || !stopsAtLength);
    if (this.endedAtBlankLine) return takeBody(queue, blankLine);
    return takeBody(queue, stopsAtLength ? this.claimed : undefined);
  }
}
