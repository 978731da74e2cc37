import fs from 'node:fs/promises';
import { join } from 'node:path';
import { homeLayout } from '@graph-olap/processes';
import type { Sessions } from '../duckdb/sessions.js';
import { DEFAULT_TENANT } from '../warehouse.js';
import type { WarehouseContext } from '../warehouse.js';
import type { PrivateDirs } from './boundary.js';
import { Conversions } from './conversions.js';
import { DataFolder } from './data-folder.js';
import type { FolderOptions } from './data-folder.js';

export interface FolderSettings {
  /** The default tenant's. */
  dataDir: string;
  /** Kept from queries even if it lies inside a data folder. */
  home: string;
  /** Holds converted files. Any number of processes may share it. */
  cacheDir: string;
  scratchDir: string;
}

export interface TenantFolder {
  folder: DataFolder;
  conversions: Conversions;
}

function asFolderName(tenant: string): string {
  if (!/^\w[\w.-]*$/.test(tenant)) throw new Error(`"${tenant}" is no tenant's name.`);
  return tenant;
}

/** The data folder of a tenant, other than the default one, for which ops have named none. */
export function ownDataDir(home: string, tenant: string): string {
  return join(homeLayout(home).tenants, asFolderName(tenant));
}

/** Each tenant's data folder, with converted files that no other tenant shares. */
export class TenantFolders {
  private readonly privateDirs: PrivateDirs;
  private readonly opened = new Map<string, { path: string; conversions: Conversions }>();

  constructor(
    private readonly settings: FolderSettings,
    private readonly sessions: Sessions,
  ) {
    const { home, cacheDir, scratchDir } = settings;
    const { tenants, ...own } = homeLayout(home);
    this.privateDirs = {
      closed: [cacheDir, scratchDir, ...Object.values(own)],
      parents: [home, tenants],
    };
  }

  async of(context: WarehouseContext = { tenant: DEFAULT_TENANT }): Promise<TenantFolder> {
    const options = { ...(await this.placeOf(context)), privateDirs: this.privateDirs };
    return {
      folder: new DataFolder(options, context.allowedSchemas),
      conversions: this.conversionsOf(context.tenant, options),
    };
  }

  async forget(tenant: string): Promise<void> {
    await this.opened.get(tenant)?.conversions.settled();
    this.opened.delete(tenant);
    if (tenant === DEFAULT_TENANT) return;
    await fs.rm(this.cacheDirOf(tenant), { recursive: true, force: true });
  }

  async settled(): Promise<void> {
    await Promise.all([...this.opened.values()].map(({ conversions }) => conversions.settled()));
  }

  private async placeOf(context: WarehouseContext): Promise<Omit<FolderOptions, 'privateDirs'>> {
    const setting = "the tenant's data_dir";
    if (context.dataDir) return { path: context.dataDir, setting };
    if (context.tenant === DEFAULT_TENANT) {
      return { path: this.settings.dataDir, setting: 'GRAPH_OLAP_DATA_DIR' };
    }
    const path = ownDataDir(this.settings.home, context.tenant);
    await fs.mkdir(path, { recursive: true });
    return { path, setting };
  }

  /** They see the whole folder, so that narrowing the allowed schemas discards no conversion. */
  private conversionsOf(tenant: string, options: FolderOptions): Conversions {
    const known = this.opened.get(tenant);
    if (known?.path === options.path) return known.conversions;
    const whole = new DataFolder(options);
    const conversions = new Conversions(this.cacheDirOf(tenant), whole, this.sessions);
    this.opened.set(tenant, { path: options.path, conversions });
    return conversions;
  }

  private cacheDirOf(tenant: string): string {
    const { cacheDir } = this.settings;
    return tenant === DEFAULT_TENANT ? cacheDir : join(cacheDir, 'tenants', asFolderName(tenant));
  }
}
