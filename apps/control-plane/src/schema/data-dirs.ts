import fs from 'node:fs/promises';
import { isAbsolute, resolve } from 'node:path';
import { ValidationError } from '@graph-olap/domain';
import { isWithin, ownDataDir, realPathSoFar } from '@graph-olap/warehouse';
import { Injectable } from '@nestjs/common';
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
    private readonly tenants: TenantRepository,
    private readonly settings: Settings,
  ) {}

  /** With the folder that the platform gives it, if ops have named none. */
  shown(tenant: Tenant): Tenant {
    return { ...tenant, data_dir: tenant.data_dir ?? this.ownFolder(tenant.name) ?? null };
  }

  /** Checks the folder that a tenant is about to get. Without one, makes its own. */
  async prepare(name: string, dataDir: string | null): Promise<void> {
    const own = this.ownFolder(name);
    if (own && (dataDir ?? own) === own) await fs.mkdir(own, { recursive: true });
    else if (dataDir !== null) await this.check(name, dataDir);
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
    for (const other of await this.tenants.all()) {
      const given = other.data_dir ?? (other.name === DEFAULT_TENANT && this.settings.dataDir);
      if (!given || other.name === name) continue;
      const theirs = await realPathSoFar(resolve(given));
      // To name the very same folder is a choice; to nest one lets the outer tenant in unnoticed.
      if (theirs !== real && overlap(theirs, real)) {
        refuse(`holds or lies in the folder of tenant ${other.name}. Choose one apart from it.`);
      }
    }
  }

  private ownFolder(name: string): string | undefined {
    const { home, dataDir } = this.settings;
    return dataDir && name !== DEFAULT_TENANT ? ownDataDir(resolve(home), name) : undefined;
  }
}
