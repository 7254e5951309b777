package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bcialign.proto.service.Chunk;
import org.bcialign.proto.service.HostSettings;
import org.bcialign.proto.stored.Envelope;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;

/** What a program may have been compiled against is listed in cli/src/test/released, and none of it may go. */
class CompatibilityTest {
    private static final Path RELEASED = Shared.root().resolve("cli/src/test/released");

    @Test
    void everyReleasedJavaSignatureRemains() throws IOException {
        List<String> released = Files.readAllLines(RELEASED.resolve("java.txt"));
        List<String> current = javaSignatures();
        assertThat(current).containsAll(released);
        assertThat(current)
                .as("A new abstract method would break the classes that implement a released type.")
                .filteredOn(line -> line.contains(" abstract ") && released.contains(line.split(": ")[0] + ": type"))
                .isSubsetOf(released);
    }

    @Test
    void everyReleasedFieldKeepsItsNumberAndType() throws IOException {
        assertThat(protobufDefinitions()).containsAll(Files.readAllLines(RELEASED.resolve("protobuf.txt")));
    }

    /** Writes the lists anew, for a release. */
    public static void main(String[] arguments) throws IOException {
        Files.write(RELEASED.resolve("java.txt"), javaSignatures());
        Files.write(RELEASED.resolve("protobuf.txt"), protobufDefinitions());
    }

    private static List<String> javaSignatures() {
        return new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages("org.bcialign.api", "org.bcialign.spi")
                        .stream()
                        .map(JavaClass::reflect)
                        .filter(type -> Modifier.isPublic(type.getModifiers()))
                        .flatMap(type -> members(type)
                                .map(member -> type.getName() + ": " + member.replace(type.getName() + ".", "")))
                        .map(line -> line.replaceAll(
                                "org\\.bcialign\\.|java\\.lang\\.|(?<=public )(final |synchronized )+", ""))
                        .distinct()
                        .sorted()
                        .toList();
    }

    private static Stream<String> members(Class<?> type) {
        return Stream.of(
                        Stream.of("type", type.isInterface() ? "is an interface" : "is a class"),
                        Stream.of(type.getInterfaces()).map(parent -> "is a " + parent.getName()),
                        Stream.ofNullable(type.getSuperclass()).map(parent -> "is a " + parent.getName()),
                        Stream.of(type.getConstructors()).map(Object::toString),
                        Stream.of(type.getFields()).map(Object::toString),
                        Stream.of(type.getDeclaredMethods())
                                .filter(method -> Modifier.isPublic(method.getModifiers()))
                                .map(Object::toString))
                .flatMap(lines -> lines);
    }

    private static List<String> protobufDefinitions() {
        return Stream.of(HostSettings.getDescriptor(), Chunk.getDescriptor(), Envelope.getDescriptor())
                .map(Descriptor::getFile)
                .flatMap(CompatibilityTest::definitions)
                .sorted()
                .toList();
    }

    private static Stream<String> definitions(FileDescriptor file) {
        Stream<String> calls = file.getServices().stream()
                .flatMap(service -> service.getMethods().stream())
                .map(call -> call.getFullName()
                        + (call.isClientStreaming() ? " stream " : " ")
                        + call.getInputType().getName()
                        + (call.isServerStreaming() ? " -> stream " : " -> ")
                        + call.getOutputType().getName());
        return Stream.concat(calls, definitions(file.getMessageTypes(), file.getEnumTypes()));
    }

    private static Stream<String> definitions(List<Descriptor> messages, List<EnumDescriptor> enums) {
        return Stream.concat(
                enums.stream()
                        .flatMap(type -> type.getValues().stream())
                        .map(value -> value.getFullName() + " = " + value.getNumber()),
                messages.stream()
                        .flatMap(message -> Stream.concat(
                                message.getFields().stream().map(CompatibilityTest::definition),
                                definitions(message.getNestedTypes(), message.getEnumTypes()))));
    }

    private static String definition(FieldDescriptor field) {
        Object type = switch (field.getType()) {
            case MESSAGE -> field.getMessageType().getName();
            case ENUM -> field.getEnumType().getName();
            default -> field.getType();
        };
        return field.getFullName() + " = " + field.getNumber() + (field.isRepeated() ? " repeated " : " ") + type;
    }
}
