// Each decorator states a field once, for validation and for the OpenAPI document.
import { DURATION_PATTERN } from '@graph-olap/domain';
import { applyDecorators } from '@nestjs/common';
import type { Type as Class } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import type { ApiPropertyOptions } from '@nestjs/swagger';
import * as check from 'class-validator';
import { Copied, toDto } from './to-dto.js';

export interface FieldOptions {
  /** May be left out or null. */
  optional?: boolean;
  /** Always present, and may be null. */
  nullable?: boolean;
  /** A query parameter: it arrives as text, may be left out, and is never null. */
  query?: boolean;
  /** A required part of the URL: it arrives as text. */
  path?: boolean;
  /** The field is an array of such values; an object bounds its length. */
  array?: boolean | { min?: number; max?: number };
  description?: string;
  default?: unknown;
  example?: unknown;
}

interface Bounds {
  min?: number;
  max?: number;
}

/** PostgreSQL cannot store NUL, and UTF-8 cannot carry half of a surrogate pair. */
function isStorable(value: unknown): boolean {
  return typeof value !== 'string' || (!value.includes('\0') && value.isWellFormed());
}

function isTimestamp(value: unknown): boolean {
  if (typeof value !== 'string' || !check.isISO8601(value, { strict: true })) return false;
  const year = new Date(value).getUTCFullYear();
  return year >= 1 && year <= 9999;
}

/** A time without a zone is UTC. The `+` of a zone turns into a space in a careless URL. */
function withZone(text: string): string {
  const mended = text.replace(/(:\d\d(?:\.\d+)?) (\d\d:\d\d)$/, '$1+$2');
  return /:\d\d(\.\d+)?$/.test(mended) && !/[+-]\d\d:\d\d$/.test(mended) ? `${mended}Z` : mended;
}

function rule(
  name: string,
  message: string,
  options: FieldOptions,
  validate: (value: unknown) => boolean,
): PropertyDecorator {
  const validator = { validate, defaultMessage: () => `$property ${message}` };
  return check.ValidateBy({ name, validator }, { each: Boolean(options.array) });
}

function field(
  schema: Record<string, unknown>,
  options: FieldOptions,
  rules: PropertyDecorator[],
  convert?: (value: unknown) => unknown,
): PropertyDecorator {
  const { optional, nullable, query, array, description, example } = options;
  const length = typeof array === 'object' ? array : {};
  const documented = {
    ...schema,
    ...(array && { isArray: true, minItems: length.min, maxItems: length.max }),
    ...((optional || nullable) && { nullable: true }),
    required: !optional && !query,
    description,
    example,
    default: options.default,
  };
  return applyDecorators(
    ApiProperty(documented as ApiPropertyOptions),
    Copied(convert),
    ...(optional || nullable || query ? [check.IsOptional()] : []),
    ...(array ? [check.IsArray()] : []),
    ...(length.min === undefined ? [] : [check.ArrayMinSize(length.min)]),
    ...(length.max === undefined ? [] : [check.ArrayMaxSize(length.max)]),
    ...rules,
  );
}

function describeBounds({ min, max }: Bounds): string {
  if (min !== undefined && max !== undefined) return ` from ${min} to ${max}`;
  if (min !== undefined) return ` of at least ${min}`;
  return max === undefined ? '' : ` of at most ${max}`;
}

function within(value: number, { min = -Infinity, max = Infinity }: Bounds): boolean {
  return value >= min && value <= max;
}

function fromUrl(options: FieldOptions, parse: (text: string) => unknown) {
  const isText = options.query || options.path;
  return (value: unknown) => (isText && typeof value === 'string' ? parse(value) : value);
}

export function TextField(options: FieldOptions & Bounds = {}): PropertyDecorator {
  const bounds = describeBounds(options);
  const message = bounds ? `must be text with a length${bounds} characters` : 'must be text';
  return field({ type: String, minLength: options.min, maxLength: options.max }, options, [
    rule('text', message, options, (v) => typeof v === 'string' && within([...v].length, options)),
    rule('text', 'must not hold a NUL character or a lone surrogate', options, isStorable),
  ]);
}

export function IntegerField(options: FieldOptions & Bounds = {}): PropertyDecorator {
  const message = `must be a whole number${describeBounds(options)}`;
  const isValid = (v: unknown) => Number.isSafeInteger(v) && within(Number(v), options);
  return field(
    { type: 'integer', minimum: options.min, maximum: options.max },
    options,
    [rule('integer', message, options, isValid)],
    fromUrl(options, (text) => (/^-?\d+$/.test(text) ? Number(text) : text)),
  );
}

export function NumberField(options: FieldOptions & Bounds = {}): PropertyDecorator {
  const message = `must be a number${describeBounds(options)}`;
  const isValid = (v: unknown) => Number.isFinite(v) && within(Number(v), options);
  return field(
    { type: Number, minimum: options.min, maximum: options.max },
    options,
    [rule('number', message, options, isValid)],
    fromUrl(options, (text) => (text.trim() === '' ? text : Number(text))),
  );
}

export function BooleanField(options: FieldOptions = {}): PropertyDecorator {
  return field(
    { type: Boolean },
    options,
    [rule('boolean', 'must be true or false', options, (v) => typeof v === 'boolean')],
    fromUrl(options, (text) => (/^(true|false)$/i.test(text) ? /^t/i.test(text) : text)),
  );
}

export function EnumField(
  values: readonly string[],
  options: FieldOptions = {},
): PropertyDecorator {
  // OpenAPI 3.0 lets null through an enum only if the enum lists it.
  const allowsNull = !options.array && (options.optional || options.nullable);
  return field({ type: String, enum: allowsNull ? [...values, null] : values }, options, [
    rule('enum', `must be one of: ${values.join(', ')}`, options, (v) => check.isIn(v, values)),
  ]);
}

export function TimestampField(options: FieldOptions = {}): PropertyDecorator {
  const message = 'must be an ISO 8601 time such as 2025-01-31T09:30:00Z';
  return field(
    { type: String, format: 'date-time' },
    options,
    [rule('timestamp', message, options, isTimestamp)],
    fromUrl(options, withZone),
  );
}

export function DurationField(options: FieldOptions = {}): PropertyDecorator {
  const message =
    'must be a duration in whole days, hours, minutes or seconds, such as PT12H or P7D';
  return field({ type: String, pattern: DURATION_PATTERN.source }, options, [
    rule('duration', message, options, (v) => typeof v === 'string' && DURATION_PATTERN.test(v)),
  ]);
}

export function PatternField(
  pattern: RegExp,
  message: string,
  options: FieldOptions = {},
): PropertyDecorator {
  return field({ type: String, pattern: pattern.source }, options, [
    rule('pattern', message, options, (v) => typeof v === 'string' && pattern.test(v)),
  ]);
}

export function NestedField(type: Class, options: FieldOptions = {}): PropertyDecorator {
  const convertOne = (value: unknown) => (check.isObject(value) ? toDto(type, value) : value);
  return field(
    { type },
    options,
    [rule('object', 'must be an object', options, check.isObject), check.ValidateNested()],
    (value) => (Array.isArray(value) ? value.map(convertOne) : convertOne(value)),
  );
}

/** An object with keys of the user's choosing. It is passed on untouched. */
export function ObjectField(
  options: FieldOptions & { values?: Record<string, unknown> } = {},
): PropertyDecorator {
  return field({ type: Object, additionalProperties: options.values ?? true }, options, [
    rule('object', 'must be an object', options, check.isObject),
  ]);
}
