import type { UploadEntry } from '../../host/batches';

/** Something that was chosen, dropped or pasted. A dropped folder also has the handle that lists it. */
export interface Picked {
  file: File;
  folder?: FileSystemDirectoryEntry;
}

/** To be called during the event: the browser empties a `DataTransfer` afterwards. */
export function pickedFrom({ items }: DataTransfer): Picked[] {
  return [...items].flatMap((item) => {
    const file = item.getAsFile();
    const entry = item.webkitGetAsEntry();
    return file ? { file, folder: entry && isFolder(entry) ? entry : undefined } : [];
  });
}

/** A folder dialog gives the files alone, each with its path from the chosen folder. */
export function pathOf({ file }: Picked): string {
  return file.webkitRelativePath || file.name;
}

export async function* entriesOf(picked: Picked[]): AsyncGenerator<UploadEntry> {
  for (const item of picked) {
    if (item.folder) yield* walk(item.folder, item.folder.name);
    else yield { path: pathOf(item), file: item.file };
  }
}

async function* walk(folder: FileSystemDirectoryEntry, path: string): AsyncGenerator<UploadEntry> {
  const reader = folder.createReader();
  const readBatch = () =>
    new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));

  let batch = await readBatch();
  if (batch.length === 0) yield { path };
  for (; batch.length > 0; batch = await readBatch()) {
    yield* await Promise.all(
      batch.filter(isFile).map(async (entry) => ({
        path: `${path}/${entry.name}`,
        file: await new Promise<File>((resolve, reject) => entry.file(resolve, reject)),
      })),
    );
    for (const entry of batch.filter(isFolder)) yield* walk(entry, `${path}/${entry.name}`);
  }
}

const isFile = (entry: FileSystemEntry): entry is FileSystemFileEntry => entry.isFile;
const isFolder = (entry: FileSystemEntry): entry is FileSystemDirectoryEntry => entry.isDirectory;
