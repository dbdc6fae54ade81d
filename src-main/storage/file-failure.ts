import { errorCode, Failure, toProblem } from '../failure';

/** Words a file system's or SQLite's error for a person. `path` is what they would recognise. */
export function fileFailure(error: unknown, path: string): Failure {
  if (error instanceof Failure) return error;
  const details = { subject: path };
  const code = errorCode(error) ?? '';
  if (/^(ENOSPC|EDQUOT|SQLITE_FULL)/.test(code)) {
    return new Failure(
      'disk-full',
      `The disk that holds ${path} is full. Make room, then try again.`,
      details,
    );
  }
  if (/^(EACCES|EPERM|EROFS|SQLITE_READONLY|SQLITE_CANTOPEN)/.test(code)) {
    return new Failure(
      'no-permission',
      `Hallway is not allowed to use ${path}. Check its permissions.`,
      details,
    );
  }
  if (code === 'ENOENT') return new Failure('file-missing', `${path} does not exist.`, details);
  if (/^(EEXIST|ENOTDIR)/.test(code)) {
    return new Failure('file-error', `${path} cannot be used: a file is where a folder should be.`, details);
  }
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(code)) {
    return new Failure('database-damaged', `${path} is damaged. Put a backup in its place.`, details);
  }
  return new Failure('file-error', `${path} cannot be used: ${toProblem(error).message}`, details);
}

/** Runs file work, and words whatever goes wrong as being about `path`. */
export async function withPath<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw fileFailure(error, path);
  }
}
