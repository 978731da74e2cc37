import type { CreateFavoriteDto, FavoriteDto } from '@graph-olap/contracts';
import type { Timestamp } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Conditions } from '../database/conditions.js';
import { Database } from '../database/database.js';
import type { Caller } from '../users/user.entity.js';

@Injectable()
export class FavoriteRepository {
  constructor(private readonly database: Database) {}

  /** Favorites are deleted with their resource, so every one listed still has it. */
  list(caller: Caller, filter: Partial<CreateFavoriteDto>): Promise<FavoriteDto[]> {
    const where = new Conditions()
      .and('f.username = ?', caller.username)
      .and('f.resource_type = ?', filter.resource_type)
      .and('f.resource_id = ?', filter.resource_id);
    return this.database.rows(
      `SELECT f.*, true AS resource_exists, coalesce(m.name, s.name, i.name) AS resource_name,
         coalesce(m.owner_username, s.owner_username, i.owner_username) AS resource_owner
       FROM favorites f
       LEFT JOIN mappings m ON m.id = f.mapping_id
       LEFT JOIN snapshots s ON s.id = f.snapshot_id
       LEFT JOIN instances i ON i.id = f.instance_id
       WHERE ${where.sql} ORDER BY f.id DESC`,
      where.parameters,
    );
  }

  /** False if it is a favorite already. */
  insert(caller: Caller, favorite: CreateFavoriteDto, now: Timestamp): Promise<boolean> {
    return this.database.any(
      `INSERT INTO favorites (tenant, username, resource_type, resource_id, created_at)
       VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING RETURNING id`,
      [caller.tenant, caller.username, favorite.resource_type, favorite.resource_id, now],
    );
  }

  delete(caller: Caller, favorite: CreateFavoriteDto): Promise<boolean> {
    return this.database.any(
      `DELETE FROM favorites WHERE username = $1 AND resource_type = $2 AND resource_id = $3
       RETURNING id`,
      [caller.username, favorite.resource_type, favorite.resource_id],
    );
  }
}
