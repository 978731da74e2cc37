import { IdentityDto } from '@graph-olap/contracts';
import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { CurrentUser } from '../http/access.js';
import { Endpoint } from '../http/endpoint.js';
import type { Identity } from './claim.js';

@ApiTags('Users')
@Controller('api')
export class IdentityController {
  @Get('whoami')
  @Endpoint('Say whom the server takes the caller for', { data: IdentityDto })
  whoami(@CurrentUser() caller: Identity): IdentityDto {
    return caller;
  }
}
