package org.bcialign.server;

import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.bcialign.formats.io.FileNames;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.proto.service.ModelChoice;
import org.bcialign.proto.service.ModelInfo;
import org.bcialign.spi.InputException;
import org.bcialign.workflow.ModelSource;
import org.bcialign.workflow.live.ModelDescription;

/** The models that a server holds, by name. They stay in memory, so no name reaches the file system. */
public final class ModelStore {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9._-]{1,100}");

    private record Held(ModelSource model, ByteString file) {}

    private final Map<String, Held> models = new TreeMap<>();

    private ModelStore() {}

    /** Each under its file's name. */
    public static ModelStore of(List<Path> files) {
        ModelStore store = new ModelStore();
        for (Path file : files) {
            ByteString bytes = Messages.inline(ModelFile.read(file)).getFile();
            try {
                store.add(String.valueOf(file.getFileName()), bytes);
            } catch (InputException e) {
                throw e.in(file);
            } catch (StatusRuntimeException e) {
                throw new InputException(e.getStatus().getDescription(), e).in(file);
            }
        }
        return store;
    }

    /** Model files as {@link #of} holds them. A built-in model is always at hand, and naming it only lists it. */
    public static ModelStore named(List<String> names) {
        ModelStore store = of(names.stream()
                .filter(name -> ModelSource.builtIn(name).isEmpty())
                .map(FileNames::path)
                .toList());
        names.stream()
                .flatMap(name -> ModelSource.builtIn(name).stream())
                .forEach(model -> store.models.put(model.title(), new Held(model, ByteString.EMPTY)));
        return store;
    }

    ModelInfo add(String name, ByteString file) {
        if (!NAME.matcher(name).matches()) {
            throw new InputException("A model's name must be 1 to 100 letters, digits, '.', '_' and '-'. Rename it.");
        }
        Held added = new Held(decode(file), file);
        synchronized (this) {
            if (!models.getOrDefault(name, added).file().equals(file)) {
                throw Status.ALREADY_EXISTS
                        .withDescription("Another model is called " + name + ". Delete it, or choose another name.")
                        .asRuntimeException();
            }
            long bytes = models.values().stream()
                            .mapToLong(held -> held.file().size())
                            .sum()
                    + file.size();
            if (!models.containsKey(name)
                    && (models.size() >= ServerLimits.MODELS || bytes > ServerLimits.MODEL_BYTES)) {
                throw Status.RESOURCE_EXHAUSTED
                        .withDescription("The server holds at most " + ServerLimits.MODELS
                                + " models and 1 GiB of them. Delete one.")
                        .asRuntimeException();
            }
            models.put(name, added);
        }
        return ModelDescription.of(name, added.model());
    }

    synchronized List<ModelInfo> list() {
        return models.entrySet().stream()
                .map(each -> ModelDescription.of(each.getKey(), each.getValue().model()))
                .toList();
    }

    synchronized void delete(String name) {
        held(name);
        models.remove(name);
    }

    ModelSource resolve(ModelChoice choice) {
        return switch (choice.getModelCase()) {
            case NAME -> ModelSource.builtIn(choice.getName()).orElseGet(() -> held(choice.getName()));
            case FILE -> decode(choice.getFile());
            case MODEL_NOT_SET ->
                throw new InputException("No model is named. Give a name, or the bytes of a model file.");
        };
    }

    private static ModelSource decode(ByteString file) {
        return ModelSource.of(ModelFile.decode(file.toByteArray()));
    }

    private synchronized ModelSource held(String name) {
        if (!models.containsKey(name)) {
            throw Status.NOT_FOUND
                    .withDescription("The server has no model called '" + name
                            + "'. Upload it; ListModels gives those that it has.")
                    .asRuntimeException();
        }
        return models.get(name).model();
    }
}
