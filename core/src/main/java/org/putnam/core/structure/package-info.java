/**
 * Exact solvers for problems of a special shape: knapsacks, low tree-width, dense equalities,
 * vertex covers.
 */
@NullMarked
package org.putnam.core.structure;

import org.jspecify.annotations.NullMarked;
