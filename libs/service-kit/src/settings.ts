/** A problem that stops a service from starting. Its message is the whole report: one line. */
export class StartupError extends Error {}

/** Reads `GRAPH_OLAP_*` settings. An empty value counts as unset. */
export class Environment {
  constructor(private readonly variables: NodeJS.ProcessEnv = process.env) {}

  optional(name: string): string | undefined {
    return this.variables[`GRAPH_OLAP_${name}`] || undefined;
  }

  text(name: string, fallback?: string): string {
    const value = this.optional(name) ?? fallback;
    if (value === undefined) throw new StartupError(`Set GRAPH_OLAP_${name}; it has no default.`);
    return value;
  }

  /** An http or https address, without a slash at its end. */
  optionalUrl(name: string): string | undefined {
    const text = this.optional(name)?.replace(/\/+$/, '');
    if (text === undefined || (/^https?:\/\//i.test(text) && URL.canParse(text))) return text;
    throw new StartupError(`GRAPH_OLAP_${name} must be an address such as https://example.com.`);
  }

  /** The variables whose whole name matches, for passing on. */
  matching(pattern: RegExp): [string, string][] {
    return Object.entries(this.variables).flatMap(([name, value]) =>
      value && pattern.test(name) ? [[name, value]] : [],
    );
  }

  /** Comma-separated. Here an empty value is an empty list. */
  list(name: string, fallback = ''): string[] {
    const items = (this.variables[`GRAPH_OLAP_${name}`] ?? fallback).split(',');
    return items.map((item) => item.trim()).filter(Boolean);
  }

  integer(name: string, fallback?: number, { min = 1, max = Infinity } = {}): number {
    const text = this.text(name, fallback?.toString());
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (!(value >= min && value <= max)) {
      const range = max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`;
      throw new StartupError(`GRAPH_OLAP_${name} must be a whole number ${range}, not "${text}".`);
    }
    return value;
  }

  choice<T extends string>(name: string, choices: readonly T[], fallback: T): T {
    const text = this.text(name, fallback);
    const value = choices.find((choice) => choice === text);
    if (!value) {
      throw new StartupError(`GRAPH_OLAP_${name} must be ${choices.join(' or ')}, not "${text}".`);
    }
    return value;
  }
}

export interface HttpSettings {
  host: string;
  /** 0 picks a free port. */
  port: number;
  maxBodyBytes: number;
  shutdownSeconds: number;
}

export function readHttpSettings(environment: Environment, defaultPort = 0): HttpSettings {
  return {
    host: environment.text('HOST', '127.0.0.1'),
    port: environment.integer('PORT', defaultPort, { min: 0, max: 65535 }),
    maxBodyBytes: environment.integer('MAX_BODY_BYTES', 5 * 1024 * 1024),
    shutdownSeconds: environment.integer('SHUTDOWN_SECONDS', 30),
  };
}
