/** Text in and out: lines, fields, progress. */
@NullMarked
package io.coopcache.lab.text;

import org.jspecify.annotations.NullMarked;
