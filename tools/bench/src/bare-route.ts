// The peer of api.ts: a Nest route that runs one query. Argument: the database's URL.
import 'reflect-metadata';
import { Controller, Get, Module, Param } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import pg from 'pg';

const pool = new pg.Pool({ connectionString: process.argv[2], max: 20 });

@Controller('api/instances')
class InstanceController {
  @Get(':id')
  async get(@Param('id') id: string): Promise<object> {
    return (await pool.query('SELECT * FROM instances WHERE id = $1', [id])).rows[0];
  }
}

@Module({ controllers: [InstanceController] })
class BareModule {}

const app = await NestFactory.create(BareModule, { logger: false });
await app.listen(0, '127.0.0.1');
process.on('disconnect', () => process.exit(0));
process.send?.(await app.getUrl());
