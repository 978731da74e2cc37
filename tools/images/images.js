/**
 * @typedef {object} Image
 * @property {string[]} programs Built into `dist/<program>`.
 * @property {string[]} [engines] The engines' packages, which an image holds only if named here.
 * @property {string[]} [packages] Those that a program finds at run time, without importing them.
 */

const API_PAGES = 'swagger-ui-dist';
export const LADYBUG = '@ladybugdb/core';
export const FALKORDB = '@falkordblite/linux-x64';

/**
 * Each is a target of docker/Dockerfile.
 * @type {Record<string, Image>}
 */
export const images = {
  'control-plane': { programs: ['control-plane'], packages: [API_PAGES] },
  'export-worker': { programs: ['export-worker'] },
  'schema-cache': { programs: ['schema-cache'] },
  'wrapper-ryugraph': { programs: ['graph-wrapper'], engines: [LADYBUG] },
  'wrapper-falkordb': { programs: ['graph-wrapper'], engines: [FALKORDB] },
  'control-plane-with-wrappers': {
    programs: ['control-plane', 'graph-wrapper'],
    engines: [LADYBUG, FALKORDB],
    packages: [API_PAGES],
  },
};
