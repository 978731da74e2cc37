// Stands in for class-transformer, which crashes on a user's key called `constructor`.
import 'reflect-metadata';

type Convert = (value: unknown) => unknown;
const FIELDS = Symbol('fields');

function fieldsOf(prototype: object): Map<string, Convert> {
  return Reflect.getMetadata(FIELDS, prototype) ?? new Map();
}

/** Lets `toDto` copy this field, through `convert`. */
export function Copied(convert: Convert = (value) => value): PropertyDecorator {
  return (prototype, name) => {
    const fields = new Map(fieldsOf(prototype)).set(String(name), convert);
    Reflect.defineMetadata(FIELDS, fields, prototype);
  };
}

/** An instance of the DTO holding its declared fields from `plain`, ready to be validated. */
export function toDto<T extends object>(dto: new () => T, plain: object): T {
  const instance = new dto();
  for (const [name, convert] of fieldsOf(dto.prototype)) {
    if (Object.hasOwn(plain, name)) Reflect.set(instance, name, convert(Reflect.get(plain, name)));
  }
  return instance;
}
