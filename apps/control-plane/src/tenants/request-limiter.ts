import { AppError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import type { Caller } from '../users/user.entity.js';
import { TenantRepository } from './tenant.repository.js';

const MINUTE_MS = 60_000;

/** How long a replica goes by a limit before it reads that again. */
const LIMIT_KEPT_MS = 5000;

/** A token bucket for each tenant, in this replica's memory, that holds one minute's requests. */
@Injectable()
export class RequestLimiter {
  private readonly limits = new Map<string, { perMinute: number | null; readAt: number }>();
  private readonly buckets = new Map<string, { used: number; at: number }>();

  constructor(
    private readonly database: Database,
    private readonly tenants: TenantRepository,
    private readonly clock: Clock,
  ) {}

  /** Ops are not counted, or a limit set too low could not be raised again. */
  async admit({ tenant, role }: Caller): Promise<void> {
    if (role === 'ops') return;
    const perMinute = await this.limitOf(tenant);
    if (perMinute === null) return;

    const now = this.now();
    const last = this.buckets.get(tenant) ?? { used: 0, at: now };
    const regained = (Math.max(now - last.at, 0) * perMinute) / MINUTE_MS;
    const used = Math.max(Math.min(last.used, perMinute) - regained, 0) + 1;
    if (used <= perMinute) {
      this.buckets.set(tenant, { used, at: now });
      return;
    }
    const wait = Math.ceil(((used - perMinute) * 60) / perMinute);
    throw new AppError(
      'RATE_LIMIT_EXCEEDED',
      `Rate limit: your team may make ${perMinute} requests a minute. Try again in ${wait} s.`,
      { retry_after_seconds: wait },
    );
  }

  /** After a change to the tenant, so that it holds at once on this replica. */
  forget(tenant: string): void {
    this.limits.delete(tenant);
  }

  private async limitOf(name: string): Promise<number | null> {
    const kept = this.limits.get(name);
    const readAt = this.now();
    if (kept && Math.abs(readAt - kept.readAt) < LIMIT_KEPT_MS) return kept.perMinute;
    const tenant = await this.database.asTenant(name, () => this.tenants.find(name));
    const perMinute = tenant?.max_requests_per_minute ?? null;
    this.limits.set(name, { perMinute, readAt });
    return perMinute;
  }

  private now(): number {
    return Date.parse(this.clock.now());
  }
}
