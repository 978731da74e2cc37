import { fileURLToPath } from 'node:url';
import { MIN_MEMORY_GB } from '@graph-olap/domain';
import { readHttpSettings } from '@graph-olap/service-kit';
import type { Environment, HttpSettings } from '@graph-olap/service-kit';
import { KubernetesSettings } from './runtime/kubernetes/settings.js';
import { readAuthSettings } from './users/auth-settings.js';
import type { AuthSettings } from './users/auth-settings.js';

export const LONGEST_KEY_DAYS = 3650;

export class Settings {
  readonly http: HttpSettings;
  readonly auth: AuthSettings;
  readonly unknownUsers: 'create' | 'refuse';
  /** Without it, an API key need not expire. */
  readonly maxKeyDays: number | undefined;
  readonly home: string;
  /** The default tenant's data folder. Undefined on Trino. */
  readonly dataDir: string | undefined;
  readonly databaseUrl: string;
  readonly databasePoolSize: number;
  readonly serviceKey: string;
  readonly schemaCacheUrl: string;
  /** Default: the address the control plane listens on. */
  readonly publicUrl: string | undefined;
  /** Where wrappers reach the control plane. Default: the address it listens on. */
  readonly internalUrl: string | undefined;
  /** Without them wrappers are child processes. */
  readonly kubernetes: KubernetesSettings | undefined;
  readonly wrapperProgram: string;
  readonly spareWrappers: number;
  readonly python: string;
  readonly falkorDbFolder: string | undefined;
  readonly opsUsers: string[];
  readonly testUsers: string[];
  readonly maxSqlCharacters: number;
  readonly maxSavedResultBytes: number;
  readonly leaseSeconds: number;
  readonly startTimeoutSeconds: number;
  readonly maxMemoryGb: number;
  readonly userMemoryGb: number;
  readonly maxResizeSteps: number;
  readonly resizeCooldownSeconds: number;

  constructor(environment: Environment) {
    this.http = readHttpSettings(environment, 8080);
    this.auth = readAuthSettings(environment, this.http.host);
    this.unknownUsers = environment.choice('UNKNOWN_USERS', ['create', 'refuse'], 'create');
    this.maxKeyDays =
      environment.integer('MAX_KEY_DAYS', 0, { min: 0, max: LONGEST_KEY_DAYS }) || undefined;
    this.home = environment.text('HOME');
    const usesTrino = environment.optional('WAREHOUSE') === 'trino';
    this.dataDir = usesTrino ? undefined : environment.optional('DATA_DIR');
    this.databaseUrl = environment.text('DATABASE_URL');
    this.databasePoolSize = environment.integer('DB_POOL_SIZE', 20, { min: 10 });
    this.serviceKey = environment.text('INTERNAL_API_KEY');
    this.schemaCacheUrl = environment.text('SCHEMA_CACHE_URL');
    this.publicUrl = environment.optionalUrl('PUBLIC_URL');
    this.internalUrl = environment.optionalUrl('INTERNAL_URL');
    const runtime = environment.choice('RUNTIME', ['process', 'kubernetes'], 'process');
    this.kubernetes = runtime === 'kubernetes' ? new KubernetesSettings(environment) : undefined;
    this.spareWrappers = environment.integer('SPARE_WRAPPERS', 1, { min: 0, max: 16 });
    this.python = environment.text('PYTHON', 'python3');
    this.falkorDbFolder = environment.optional('FALKORDB_DIR');
    this.wrapperProgram = environment.text(
      'WRAPPER_PROGRAM',
      fileURLToPath(new URL('../graph-wrapper/main.js', import.meta.url)),
    );
    // Where names come from a provider, whoever took the name `ops` there must not get the role.
    this.opsUsers = environment.list('OPS_USERS', this.auth.mode === 'local' ? 'ops' : '');
    this.testUsers = environment.list('E2E_TEST_USER_EMAILS');
    this.maxSqlCharacters = environment.integer('MAX_SQL_CHARACTERS', 100_000);
    this.maxSavedResultBytes = environment.integer('MAX_SAVED_RESULT_BYTES', 2 ** 30);
    this.leaseSeconds = environment.integer('EXPORT_LEASE_SECONDS', 15);
    this.startTimeoutSeconds = environment.integer('START_TIMEOUT_SECONDS', 600);
    const memory = { min: MIN_MEMORY_GB };
    this.maxMemoryGb = environment.integer('SIZING_MAX_MEMORY_GB', 32, memory);
    this.userMemoryGb = environment.integer('SIZING_PER_USER_MAX_MEMORY_GB', 64, memory);
    this.maxResizeSteps = environment.integer('SIZING_MAX_RESIZE_STEPS', 3, { min: 0 });
    this.resizeCooldownSeconds = environment.integer('SIZING_RESIZE_COOLDOWN_SECONDS', 300);
  }
}
