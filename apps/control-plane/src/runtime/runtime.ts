import type { WrapperType } from '@graph-olap/domain';

export interface WrapperSpec {
  instanceId: number;
  slug: string;
  wrapperType: WrapperType;
  token: string;
  controlPlaneUrl: string;
}

/** Told of a wrapper that ended without being asked to, and of how, in words for the user. */
export type CrashListener = (instanceId: number, cause: string) => void;

/** Where wrappers run. Every replica sees the same wrappers. */
export abstract class Runtime {
  /** Why wrappers of this type cannot run here and what to do about it, or undefined if they can. */
  abstract whyUnavailable(type: WrapperType): Promise<string | undefined>;

  abstract start(spec: WrapperSpec): Promise<void>;

  abstract isAlive(slug: string): Promise<boolean>;

  /** Ends the wrapper, if it runs, and deletes what it has stored. */
  abstract remove(slug: string): Promise<void>;

  /** The slugs that have a wrapper, or anything left of one. */
  abstract list(): Promise<string[]>;

  abstract onCrash(listener: CrashListener): void;

  /** Throws unless wrappers can be started. */
  abstract ping(): Promise<void>;

  /** Ends the wrappers that cannot outlive this replica, and keeps what they have stored. */
  abstract close(): Promise<void>;
}
