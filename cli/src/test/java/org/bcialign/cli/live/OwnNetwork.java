package org.bcialign.cli.live;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.bcialign.live.lsl.Lsl;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.bcialign.testing.Tools;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.opentest4j.TestAbortedException;

/**
 * Runs each test in a Java of its own under scripts/isolated, since LSL looks for streams by multicast.
 *
 * <p>A test method takes one parameter, its temporary folder.
 */
final class OwnNetwork implements InvocationInterceptor {
    private static final int SKIPPED = 77;

    @Override
    public void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        invocation.skip();
        Path folder = (Path) call.getArguments().get(0);
        Path isolated = Shared.root().resolve("scripts/isolated");
        Tools.program("unshare");
        Program trial = Program.run(folder, isolated, "true");
        Tools.require(trial.status() == 0, "No network namespace can be made. " + trial.err());
        Method test = call.getExecutable();
        Stream<Object> java =
                Running.java(OwnNetwork.class, test.getDeclaringClass().getName(), test.getName(), folder);
        Program run =
                Program.run(folder, Stream.concat(Stream.of(isolated), java).toArray());
        Assumptions.assumeTrue(run.status() != SKIPPED, run.err());
        System.out.print(run.succeeded().out());
    }

    /** The only way in which tests load liblsl. It refuses where a network is within reach. */
    static Lsl lsl() throws IOException {
        for (NetworkInterface device : NetworkInterface.networkInterfaces().toList()) {
            if (!device.isLoopback()) {
                throw new IllegalStateException(device + " is within reach. Run this under scripts/isolated.");
            }
        }
        Tools.require(Lsl.isInstalled(), "liblsl is not installed. Run scripts/install-liblsl.");
        return Lsl.load();
    }

    /** Takes the test's class, method and folder. */
    public static void main(String[] arguments) {
        int status = 0;
        try {
            lsl();
            var constructor = Class.forName(arguments[0]).getDeclaredConstructor();
            Path folder = Files.createDirectories(Path.of(arguments[2]));
            constructor
                    .getDeclaringClass()
                    .getDeclaredMethod(arguments[1], Path.class)
                    .invoke(constructor.newInstance(), folder);
        } catch (ReflectiveOperationException | IOException | RuntimeException | AssertionError e) {
            Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
            cause.printStackTrace();
            status = cause instanceof TestAbortedException ? SKIPPED : 1;
        }
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        Runtime.getRuntime().halt(status);
    }
}
