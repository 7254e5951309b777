/** The page that shows a live session and gives its task, and the server of that page. */
package org.bcialign.live.page;
