/**
 * Shared by the build and by Jest. Nest and class-validator need the decorator metadata.
 * @type {import('@swc/core').JscConfig}
 */
export const jsc = {
  target: 'es2023',
  keepClassNames: true,
  parser: { syntax: 'typescript', decorators: true },
  transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
};
