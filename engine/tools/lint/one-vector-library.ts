import type { Rule } from 'eslint';
import type { Node } from 'estree';
import { checkImports, pathOf } from './imports.js';

const ADVICE = 'Use console/math/vec3.ts for vectors.';
const SCRIPT_VECTORS = 'console/library/vectors.ts';
/** The script library's own folder, and the package's exports. */
const MAY_USE_SCRIPT_VECTORS = /^(console\/library|engine\/api)\//;

/** Refuses gl-matrix's vectors, and the wrappers that expose vectors to scripts. */
export const oneVectorLibrary: Rule.RuleModule = {
  create(context) {
    const isExempt = MAY_USE_SCRIPT_VECTORS.test(pathOf(context));
    const refuse = (node: Node): void =>
      context.report({ node, message: `gl-matrix is for matrices and quaternions, imported by name. ${ADVICE}` });
    return {
      ...checkImports(context, (imported) =>
        imported === SCRIPT_VECTORS && !isExempt ? `These functions are for scripts. ${ADVICE}` : undefined,
      ),
      '[source.value="gl-matrix"] > :matches([imported.name=/^vec[234]$/], ExportSpecifier[local.name=/^vec[234]$/])':
        refuse,
      '[source.value="gl-matrix"] > :matches(ImportNamespaceSpecifier, ImportDefaultSpecifier)': refuse,
      '[source.value=/^gl-matrix.*vec[234]/]': refuse,
    };
  },
};
