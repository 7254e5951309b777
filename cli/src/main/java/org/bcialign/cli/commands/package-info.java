/** One class per command. Each parses its flags, runs one workflow and prints the result. */
package org.bcialign.cli.commands;
