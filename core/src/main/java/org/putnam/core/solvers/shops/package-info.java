/** Local search on the disjunctive graph of a schedule of machines. */
@NullMarked
package org.putnam.core.solvers.shops;

import org.jspecify.annotations.NullMarked;
