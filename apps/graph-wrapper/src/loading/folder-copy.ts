import { constants, copyFile, link, mkdir, open, readdir, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';

export interface ListedFile {
  /** Its path within the folder. */
  name: string;
  size: number;
  mtimeMs: number;
}

/** Every file under the folder's wanted entries. */
export async function listFiles(
  folder: string,
  isWanted: (entry: string) => boolean = () => true,
): Promise<ListedFile[]> {
  const files: ListedFile[] = [];
  for (const name of (await readdir(folder)).filter(isWanted)) {
    const found = await stat(join(folder, name));
    if (found.isFile()) files.push({ name, size: found.size, mtimeMs: found.mtimeMs });
    if (!found.isDirectory()) continue;
    const within = await listFiles(join(folder, name));
    files.push(...within.map((file) => ({ ...file, name: join(name, file.name) })));
  }
  return files;
}

export function totalBytes(files: ListedFile[]): number {
  return files.reduce((sum, { size }) => sum + size, 0);
}

/** Throws if a file has changed since it was listed. */
export async function copyFiles(from: string, to: string, files: ListedFile[]): Promise<void> {
  await mkdir(to, { recursive: true });
  for (const { name, size, mtimeMs } of files) {
    const [original, copy] = [join(from, name), join(to, name)];
    await mkdir(dirname(copy), { recursive: true });
    // No engine changes a Parquet file, so those can be shared.
    if (name.endsWith('.parquet')) await link(original, copy).catch(() => copyOut(original, copy));
    else await copyOut(original, copy);
    const now = await stat(original);
    if (now.size !== size || now.mtimeMs !== mtimeMs) {
      throw new Error(`${name} changed while it was copied.`);
    }
  }
}

/** Returns once the copy would survive a power cut. */
async function copyOut(original: string, copy: string): Promise<void> {
  await copyFile(original, copy, constants.COPYFILE_FICLONE);
  const file = await open(copy, 'r+');
  await file.sync().finally(() => file.close());
}
