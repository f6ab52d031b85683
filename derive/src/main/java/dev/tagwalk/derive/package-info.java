/** The annotation processor that writes codecs. The compiler finds it on the processor path; nothing else calls it. */
@NullMarked
package dev.tagwalk.derive;

import org.jspecify.annotations.NullMarked;
