import type * as dto from './contract.js';
import { Connection } from './graph/connection.js';
import { Routes } from './http/routes.js';
import type { CallOptions, ControlPlane } from './http/routes.js';
import { Transport } from './http/transport.js';
import { Admin } from './resources/admin.js';
import { Favorites } from './resources/favorites.js';
import { HealthChecks } from './resources/health.js';
import { Instances } from './resources/instances.js';
import { Keys } from './resources/keys.js';
import { Mappings } from './resources/mappings.js';
import { Ops } from './resources/ops.js';
import { SavedResults } from './resources/results.js';
import { WarehouseSchema } from './resources/schema.js';
import { Snapshots } from './resources/snapshots.js';
import { Tenants } from './resources/tenants.js';
import { Users } from './resources/users.js';
import type { WaitOptions } from './resources/waiting.js';
import { readSettings } from './settings.js';
import type { ClientOptions } from './settings.js';
import { tidyUp, withGrace } from './signals.js';

export interface QuickStartOptions extends WaitOptions<dto.Progress> {
  /** Fields of the instance, such as `name`, `ttl`, `cpu_cores` and `max_snapshot_age`. */
  instance?: Partial<Omit<dto.CreateInstance, 'mapping_id' | 'snapshot_id'>>;
}

export class GraphOlapClient {
  readonly mappings: Mappings;
  readonly snapshots: Snapshots;
  readonly instances: Instances;
  readonly results: SavedResults;
  readonly schema: WarehouseSchema;
  readonly favorites: Favorites;
  readonly users: Users;
  readonly keys: Keys;
  readonly tenants: Tenants;
  readonly admin: Admin;
  readonly ops: Ops;
  readonly health: HealthChecks;
  readonly apiUrl: string;
  /** Undefined where an API key alone says who calls. */
  readonly username?: string;
  private readonly transport: Transport;
  private readonly api: ControlPlane;

  constructor(options: ClientOptions = {}) {
    const settings = readSettings(options);
    this.apiUrl = settings.apiUrl;
    this.username = settings.username;
    this.transport = new Transport(settings);
    const api: ControlPlane = new Routes(this.transport);
    this.api = api;
    this.mappings = new Mappings(api);
    this.snapshots = new Snapshots(api);
    this.instances = new Instances(api);
    this.results = new SavedResults(api);
    this.schema = new WarehouseSchema(api);
    this.favorites = new Favorites(api);
    this.users = new Users(api);
    this.keys = new Keys(api);
    this.tenants = new Tenants(api);
    this.admin = new Admin(api);
    this.ops = new Ops(api);
    this.health = new HealthChecks(api);
  }

  /** Whom the server takes this client for. A key or a token wins over a user name. */
  whoami(options?: CallOptions): Promise<dto.Identity> {
    return this.api.call('GET /api/whoami', options);
  }

  /**
   * From a mapping, or its id, to a graph that answers. Closing the connection ends the instance,
   * and so does a start that fails, times out or is aborted.
   */
  async quickStart(
    mapping: number | dto.CreateMapping,
    options: QuickStartOptions = {},
  ): Promise<Connection> {
    const { id: mapping_id, name } =
      typeof mapping === 'number'
        ? await this.mappings.get(mapping, { signal: options.signal })
        : await this.mappings.create(mapping, { signal: options.signal });
    const { id } = await withGrace(options.signal, (signal) =>
      this.instances.create({ name, ...options.instance, mapping_id }, { signal }),
    );
    try {
      const instance = await this.instances.waitUntilRunning(id, options);
      return new Connection(this.transport, instance, true);
    } catch (error) {
      await tidyUp((signal) => this.instances.terminate(id, { signal }));
      throw error;
    }
  }
}
