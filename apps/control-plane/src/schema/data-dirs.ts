import fs from 'node:fs/promises';
import { isAbsolute, resolve } from 'node:path';
import { ValidationError } from '@graph-olap/domain';
import { StartupError } from '@graph-olap/service-kit';
import { isWithin, ownDataDir, realPathSoFar } from '@graph-olap/warehouse';
import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { Settings } from '../settings.js';
import type { Tenant } from '../tenants/tenant.entity.js';
import { TenantRepository } from '../tenants/tenant.repository.js';
import { DEFAULT_TENANT } from '../users/user.entity.js';

function overlap(a: string, b: string): boolean {
  return isWithin(a, b) || isWithin(b, a);
}

function refuse(problem: string): never {
  throw new ValidationError(`data_dir ${problem}`, { field: 'data_dir' });
}

/** Which folder each tenant reads, when the warehouse is local. */
@Injectable()
export class DataDirs {
  constructor(
    private readonly database: Database,
    private readonly tenants: TenantRepository,
    private readonly settings: Settings,
  ) {}

  /** With the folder that the platform gives it, if ops have named none. */
  shown(tenant: Tenant): Tenant {
    return { ...tenant, data_dir: tenant.data_dir ?? this.ownFolder(tenant.name) ?? null };
  }

  /** Checks the folder that a tenant is about to get. Without one, makes its own. */
  async prepare(name: string, dataDir?: string | null): Promise<void> {
    const own = this.ownFolder(name);
    if (own && (dataDir ?? own) === own) await fs.mkdir(own, { recursive: true });
    else if (dataDir) await this.check(name, dataDir);
    else if (dataDir === null && name === DEFAULT_TENANT) {
      const other = await this.nestedWith(name, this.settings.dataDir);
      if (other) {
        refuse(`cannot be cleared: GRAPH_OLAP_DATA_DIR holds or lies in tenant ${other}'s folder.`);
      }
    }
  }

  /** The platform's folder may be another at each start, while the tenants keep theirs. */
  checkAtStart(): Promise<void> {
    return this.database.asPlatform(async () => {
      const { dataDir } = this.settings;
      if ((await this.tenants.find(DEFAULT_TENANT))?.data_dir) return;
      const other = await this.nestedWith(DEFAULT_TENANT, dataDir);
      if (!other) return;
      throw new StartupError(
        `The data folder ${dataDir} holds or lies in the folder of tenant ${other}, so one team ` +
          "could read the other's files. Choose one apart from it (--data, GRAPH_OLAP_DATA_DIR).",
      );
    });
  }

  private async check(name: string, dataDir: string): Promise<void> {
    if (!isAbsolute(dataDir)) refuse('must be an absolute path on the server.');
    try {
      await (await fs.opendir(dataDir)).close();
    } catch {
      refuse(`${dataDir} is not a folder that the server can read. Create it first.`);
    }
    const real = await fs.realpath(dataDir);
    if (overlap(real, await realPathSoFar(resolve(this.settings.home)))) {
      refuse("overlaps the platform's home. Choose a folder apart from it, or leave this out.");
    }
    const other = await this.nestedWith(name, real);
    if (other) refuse(`holds or lies in the folder of tenant ${other}. Choose one apart from it.`);
  }

  /** The name of another tenant whose folder holds this one, or lies in it. */
  private async nestedWith(name: string, dataDir?: string): Promise<string | undefined> {
    if (!dataDir) return undefined;
    const real = await realPathSoFar(resolve(dataDir));
    for (const other of await this.tenants.all()) {
      const given = other.data_dir ?? (other.name === DEFAULT_TENANT && this.settings.dataDir);
      if (!given || other.name === name) continue;
      const theirs = await realPathSoFar(resolve(given));
      // A tenant's own folder in the home is hidden from a data folder that holds the home.
      if (given === this.ownFolder(other.name)) continue;
      // To name the very same folder is a choice; to nest one lets the outer tenant in unnoticed.
      if (theirs !== real && overlap(theirs, real)) return other.name;
    }
    return undefined;
  }

  private ownFolder(name: string): string | undefined {
    const { home, dataDir } = this.settings;
    return dataDir && name !== DEFAULT_TENANT ? ownDataDir(resolve(home), name) : undefined;
  }
}
