/** The linear learners that several stages share, on plain feature matrices, and the folds that they are checked on. */
package org.bcialign.core.learning;
