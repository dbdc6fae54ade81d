/** Reads the lines that come before a body. It is generous, as the programs in use require. */
import { malformed } from '../malformed';
import { commands, type Dialect, type Handshake, type Head, type Headers, isCommand } from './messages';

export function parseHandshake(line: string): Handshake {
  const [word, host = ''] = line.trim().split(/\s+/);
  if (word !== 'MINET' && word !== 'MIRO') throw malformed('something other than a MINET handshake');
  return { type: 'handshake', word, host };
}

/** Returns the command and its arguments. */
export function parseFirstLine(line: string): string[] {
  const [version = '', command, ...args] = line.trim().split(/[ \t]+/);
  if (!/^(CS|P2P)1\.\d+$/i.test(version) || !command) throw malformed('a line that starts no MINET message');
  return [command.toUpperCase(), ...args];
}

/** Takes `Name value` and `Name: value`. */
export function parseHeader(line: string): [name: string, value: string] {
  const match = /^([\w-]+)(?:[ \t]*:|[ \t]|$)(.*)$/s.exec(line);
  if (!match) throw malformed('a header without a name');
  const [, name = '', value = ''] = match;
  return [name.toLowerCase(), value.trim()];
}

export function parseLength(value: string | undefined): number | undefined {
  if (value === undefined) return undefined;
  if (!/^\d{1,15}$/.test(value)) throw malformed('a length that is not a number');
  return Number(value);
}

/** Returns nothing for a command that the document does not have. */
export function toHead(
  [command = '', ...words]: string[],
  headers: Headers,
  dialect: Dialect,
): Head | undefined {
  if (!isCommand(command)) return undefined;
  const values = command === 'UPDATE' ? statusFirst(words, dialect) : words;
  const args = commands[command].args.map((arg, index) => [arg, values[index] ?? '']);
  return { command, headers, ...Object.fromEntries(args) } as Head;
}

/** UPDATE comes in either order. The dialect decides only for a user named `0` or `1`. */
function statusFirst([first = '', second = '']: string[], dialect: Dialect): string[] {
  const isStatus = (word: string) => word === '0' || word === '1';
  const swapped = isStatus(second) && (dialect === 'lf' || !isStatus(first));
  return swapped ? [second, first] : [first, second];
}

/** A file has a name, or a type that is not text (section 11, notes 4 and 5). */
export function carriesFile(head: Head | undefined): head is Head<'P2PMESSAGE'> {
  if (head?.command !== 'P2PMESSAGE') return false;
  const { headers } = head;
  return (
    headers.has('file-name') || /^(application|audio|image|video)\//i.test(headers.get('content-type') ?? '')
  );
}

/** The `blank-line` dialect gives itself away by a `Date` that is only a time of day. */
export function looksBlankLine(headers: Headers): boolean {
  return /^\d\d?:\d\d:\d\d$/.test(headers.get('date') ?? '');
}

/** Undoes percent-encoding. A value from a program that never applied it comes back as it is. */
export function percentDecode(value: string): string {
  try {
    return decodeURIComponent(value);
  } catch {
    return value;
  }
}

export function percentEncode(value: string): string {
  return encodeURIComponent(value.toWellFormed());
}
