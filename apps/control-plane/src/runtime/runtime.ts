import type { WrapperType } from '@graph-olap/domain';

/** A wrapper runs users' queries, so it gets none of our settings but these. */
export const INHERITED_SETTING = /^GRAPH_OLAP_(LOG_LEVEL|PARQUET_WRITER|MAX_\w+)$/;

export interface WrapperSize {
  cpu_cores: number;
  memory_gb: number;
}

export interface WrapperSpec {
  instanceId: number;
  slug: string;
  wrapperType: WrapperType;
  token: string;
  controlPlaneUrl: string;
  size: WrapperSize;
}

/** Causes and reasons are in words for the user. */
export type WrapperState =
  /** Running, or on its way. */
  | { kind: 'alive' }
  | { kind: 'absent' }
  /** Removed, and not yet gone: no other can be started until it has. */
  | { kind: 'leaving' }
  /** Something keeps it from starting, which may still pass unless it `isHopeless`. */
  | { kind: 'blocked'; reason: string; isHopeless: boolean }
  /** It ended without being asked to, and stays so until it is removed. */
  | { kind: 'ended'; cause: string; isOutOfMemory: boolean };

export interface WrapperListener {
  /** Its state is worth a look. Every replica may be told, and more than once. */
  changed(instanceId: number): void;
  /** It ended without being asked to, and is now absent. One replica is told, once. */
  crashed(instanceId: number, cause: string): void;
}

/** Trying again would not help. */
export class StartRefused extends Error {}

/** Where wrappers run. Every replica sees the same wrappers. */
export abstract class Runtime {
  /** Whether a wrapper is held to the size it was started with, and its files end with it. */
  readonly isConfined: boolean = false;

  /** Why wrappers of this type cannot run here and what to do about it, or undefined if they can. */
  abstract whyUnavailable(type: WrapperType): Promise<string | undefined>;

  /** Throws an `UnavailableError` if a later try may succeed. */
  abstract start(spec: WrapperSpec): Promise<void>;

  abstract stateOf(slug: string): Promise<WrapperState>;

  /** Ends the wrapper, if it runs, and deletes what it has stored. */
  abstract remove(slug: string): Promise<void>;

  /** The slugs that have a wrapper, or anything left of one. */
  abstract list(): Promise<string[]>;

  abstract follow(listener: WrapperListener): void;

  /** Throws unless wrappers can be started. */
  abstract ping(): Promise<void>;

  /** Ends the wrappers that cannot outlive this replica, and keeps what they have stored. */
  abstract close(): Promise<void>;

  /** Deletes what it has kept to start instances of this snapshot sooner. */
  async forgetSnapshot(_snapshotId: number): Promise<void> {}

  /** Returns once a confined wrapper has the new size. Its engine is told separately. */
  async resize(_slug: string, _from: WrapperSize, _to: WrapperSize): Promise<void> {}

  /** What counts against a confined wrapper's limit, if that is known. */
  async memoryBytes(_slug: string): Promise<number | undefined> {
    return undefined;
  }
}
