/** The numbers behind the pictures of the report. */
package org.bcialign.core.views;
