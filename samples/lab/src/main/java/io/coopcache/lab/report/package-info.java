/** Results as a table, as CSV and as a page. */
@NullMarked
package io.coopcache.lab.report;

import org.jspecify.annotations.NullMarked;
