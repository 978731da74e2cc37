import type { MigrationInterface, QueryRunner } from 'typeorm';

const SETTINGS = `
  ALTER TABLE tenants
    ADD CHECK (name ~ '^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$'),
    ADD description text,
    ADD warehouse_user text,
    ADD data_dir text,
    ADD allowed_schemas jsonb NOT NULL DEFAULT '[]',
    ADD max_instances integer,
    ADD max_requests_per_minute integer,
    ADD created_at timestamptz NOT NULL DEFAULT now(),
    ADD updated_at timestamptz NOT NULL DEFAULT now(),
    ADD deleted_at timestamptz`;

export class Tenants implements MigrationInterface {
  readonly name = 'Tenants1000000000004';

  async up(runner: QueryRunner): Promise<void> {
    for (const sql of [SETTINGS]) await runner.query(sql);
  }

  async down(): Promise<void> {
    throw new Error('Migrations only go forward. Restore a backup instead.');
  }
}
