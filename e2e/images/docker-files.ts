import { readRepositoryFile } from '@graph-olap/testing';
import { parse } from 'yaml';

export const COMPOSE = parse(readRepositoryFile('docker/compose.yaml'), { merge: true });

/** The paths that .dockerignore lets into the build. */
export const CONTEXT = [...readRepositoryFile('.dockerignore').matchAll(/^!(.+)$/gm)].map(
  ([, path]) => path,
);

export const DOCKERFILE = readRepositoryFile('docker/Dockerfile').replaceAll('\\\n', ' ');

/** The instructions of a stage, after those of the stages that it is built on. */
function instructionsOf(stage: string): string[] {
  const text = DOCKERFILE.split(/^(?=FROM )/m).find((part) => part.includes(` AS ${stage}\n`));
  if (!text) return [];
  const lines = text.split('\n').filter((line) => /^[A-Z]/.test(line));
  return [...instructionsOf(lines[0].split(' ')[1]), ...lines];
}

export function argumentsOf(stage: string, instruction: string): string[] {
  return instructionsOf(stage)
    .filter((line) => line.startsWith(`${instruction} `))
    .map((line) => line.slice(instruction.length + 1));
}

export function environmentOf(stage: string): Record<string, string> {
  const pairs = argumentsOf(stage, 'ENV').flatMap((line) => line.split(/ +/));
  return Object.fromEntries(pairs.map((pair) => pair.split('=')));
}

/** The stages that say what to run. */
export const IMAGES = [...DOCKERFILE.matchAll(/^FROM .* AS (.+)$/gm)]
  .map(([, stage]) => stage)
  .filter((stage) => argumentsOf(stage, 'CMD').length > 0);
