package org.bcialign.plugin;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * What the C library loads first, from a jar of a fixed name. It uses the JDK alone.
 *
 * <p>The rest gets a class loader of its own, so that it can join a host's JVM without meeting the host's jars.
 */
public final class Boot {
    private Boot() {}

    /**
     * Fills C's table of function pointers, and gives null or else what went wrong.
     *
     * @param ownJvm the library started this JVM, so nobody else prints from it
     */
    public static String connect(String home, int abiVersion, long table, int size, boolean ownJvm) {
        if (ownJvm) {
            // A host's standard output may be its data stream.
            PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
            System.setOut(nowhere);
            System.setErr(nowhere);
        }
        try {
            List<URL> jars = new ArrayList<>();
            addAll(Path.of(home, "lib"), jars);
            for (String entry :
                    Objects.toString(System.getenv("BCIALIGN_CLASSPATH"), "").split(File.pathSeparator, -1)) {
                if (entry.endsWith("*")) {
                    addAll(Path.of(entry.substring(0, entry.length() - 1)), jars);
                } else if (!entry.isEmpty()) {
                    jars.add(Path.of(entry).toUri().toURL());
                }
            }
            new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())
                    .loadClass("org.bcialign.plugin.NativeBridge")
                    .getMethod("connect", int.class, long.class, int.class)
                    .invoke(null, abiVersion, table, size);
            return null;
        } catch (InvocationTargetException e) {
            return e.getCause().toString();
        } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError e) {
            return e.toString();
        }
    }

    private static void addAll(Path folder, List<URL> jars) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.jar")) {
            for (Path jar : files) {
                jars.add(jar.toUri().toURL());
            }
        }
    }
}
