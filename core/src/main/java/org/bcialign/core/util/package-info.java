/** Text, threads, progress and the release number. It uses nothing else of the project. */
package org.bcialign.core.util;
