/** The step of the build that does to the library's jars what a cold JVM would do slowly. */
@NullMarked
package org.putnam.prelink;

import org.jspecify.annotations.NullMarked;
