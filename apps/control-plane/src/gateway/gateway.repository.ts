import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { prepared } from '../database/prepared.js';
import type { Account } from '../users/user.entity.js';
import type { Destination } from './wrapper-line.js';

export interface Visitor extends Account {
  /** Null unless the user's own tenant has an instance of that slug. */
  instance: Destination | null;
}

const FIND_VISITOR = prepared(`
  SELECT username, role, tenant, is_active, last_login_at,
    (SELECT to_json(found) FROM (
       SELECT id, tenant, status, wrapper_url, error_message, started_at, last_activity_at
       FROM instances WHERE slug = $2 AND tenant = users.tenant) found) AS instance
  FROM users WHERE username = $1`);

@Injectable()
export class GatewayRepository {
  constructor(private readonly database: Database) {}

  /** One round trip, made for every request: a change to either row holds at once. */
  findVisitor(username: string, slug: string): Promise<Visitor | undefined> {
    return this.database.row(FIND_VISITOR, [username, slug]);
  }
}
