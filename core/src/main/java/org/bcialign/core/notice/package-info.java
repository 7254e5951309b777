/** Receivers of notices, which give each message once. */
package org.bcialign.core.notice;
