import type { Canaries } from './canaries.js';

export interface Verdict {
  /** The engine ran it to the end. */
  ran: boolean;
  /** What it did, or would have done, besides reading the graph. */
  harm?: string;
}

/** An engine with nothing of ours in front of it, so that its own parser judges each text. */
export interface BareEngine {
  start(canaries: Canaries): Promise<void>;
  stop(): Promise<void>;
  /** The text that the wrapper would send. Throws if the screen refuses the query. */
  screen(query: string): Promise<string>;
  judge(query: string): Promise<Verdict>;
  /** Harmful statements. White space, comments and case may vary between their parts. */
  attacks(canaries: Canaries): string[][];
  /** The names of its functions, and of whatever CALL can run. */
  routines(): Promise<{ functions: string[]; procedures: string[] }>;
}
