import fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { messageOf } from '@graph-olap/domain';

const LIBRARY = 'lbugjs.node';

function findBinding(): string {
  return createRequire(import.meta.url).resolve('@ladybugdb/core');
}

/** Found without loading the library, which only the engine's process does. */
export function installedVersion(): string {
  return JSON.parse(fs.readFileSync(join(dirname(findBinding()), 'package.json'), 'utf8')).version;
}

/** Does what the binding's install script does, in case npm skipped it. */
export function placeNativeLibrary(): void {
  const binding = findBinding();
  const place = join(dirname(binding), LIBRARY);
  if (fs.existsSync(place)) return;
  try {
    const prebuilt = `@ladybugdb/core-${process.platform}-${process.arch}/package.json`;
    const library = join(dirname(createRequire(binding).resolve(prebuilt)), LIBRARY);
    fs.symlinkSync(relative(dirname(place), library), place);
  } catch (error) {
    // Another instance may have been quicker.
    if (fs.existsSync(place)) return;
    throw new Error(
      `The graph engine is not installed (${messageOf(error)}). Run "npm rebuild @ladybugdb/core".`,
      { cause: error },
    );
  }
}
