import { AppError } from './errors.js';

/** In rising rank; each role includes those before it. */
export const ROLES = ['analyst', 'admin', 'ops'] as const;
export type Role = (typeof ROLES)[number];

export interface Actor {
  username: string;
  role: Role;
}

export interface OwnedResource {
  type: string;
  id: number | string;
  owner: string;
}

export function hasRole(actor: Pick<Actor, 'role'>, required: Role): boolean {
  return ROLES.indexOf(actor.role) >= ROLES.indexOf(required);
}

export function requireRole(actor: Actor, required: Role): void {
  if (!hasRole(actor, required)) {
    throw new AppError(
      'PERMISSION_DENIED',
      `This needs the ${required} role, and ${actor.username} has the ${actor.role} role.`,
      { required_role: required, user_role: actor.role },
    );
  }
}

export function requireOwnerOrAdmin(actor: Actor, resource: OwnedResource): void {
  if (actor.username !== resource.owner && !hasRole(actor, 'admin')) {
    throw new AppError(
      'PERMISSION_DENIED',
      `Only its owner (${resource.owner}) or an admin may do this to ${resource.type} ${resource.id}.`,
      { resource_type: resource.type, resource_id: resource.id },
    );
  }
}
