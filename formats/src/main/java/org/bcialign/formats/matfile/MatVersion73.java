package org.bcialign.formats.matfile;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bcialign.formats.io.Limits;
import org.bcialign.spi.InputException;

/**
 * Version 7.3: HDF5, with the axes reversed and each value's class in an attribute.
 *
 * <p>A struct is a group. A cell array, and each field of a struct array, is a dataset of references.
 */
final class MatVersion73 implements AutoCloseable {
    private static final String CLASS = "MATLAB_class";

    private final MeteredChannel channel;
    private final HdfFile hdf;
    private final long size;

    MatVersion73(Path file) throws IOException {
        size = Files.size(file);
        channel = new MeteredChannel(Files.newByteChannel(file));
        try {
            hdf = guarded("", () -> new HdfFile(channel, file.toUri()));
        } catch (InputException e) {
            channel.close();
            throw e;
        }
    }

    MatNode root() {
        return guarded("", () -> struct("", hdf));
    }

    @Override
    public void close() {
        hdf.close();
    }

    /** jHDF trusts the file, so damage may surface as any exception, an endless recursion or an absurd size. */
    private <T> T guarded(String path, Supplier<T> reading) {
        try {
            channel.allow(4 * size);
            return reading.get();
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError | AssertionError e) {
            throw new InputException(MatNode.damaged(path).getMessage(), e);
        }
    }

    private MatNode node(String path, Node node) {
        if (node.isLink()) {
            return MatNode.opaque(path, "link");
        }
        Attribute named = node.getAttribute(CLASS);
        String type =
                named == null ? "unknown" : named.getData().toString().replace("function_handle", "function handle");
        if (node instanceof Group group) {
            return type.equals("struct")
                    ? struct(path, group)
                    : MatNode.opaque(
                            path,
                            node.getAttribute("MATLAB_sparse") != null
                                    ? "sparse matrix"
                                    : "function handle".equals(type) ? type : "object");
        }
        Dataset dataset = (Dataset) node;
        if (node.getAttribute("MATLAB_empty") != null) {
            // The dataset holds the shape, and no values.
            int[] shape = Arrays.stream(numbers(path, dataset))
                    .limit(Limits.NESTING)
                    .mapToInt(length -> (int) length)
                    .toArray();
            return new MatNode(
                    path,
                    type.equals("canonical empty") ? "double" : type,
                    Arrays.stream(shape).anyMatch(length -> length == 0) ? shape : new int[2],
                    new MatNode.Content() {});
        }
        if (node.getAttribute("MATLAB_object_decode") != null || type.equals("struct")) {
            return MatNode.opaque(path, type.matches("string|table|categorical|datetime") ? type : "object");
        }
        return new MatNode(
                path, (dataset.isCompound() ? "complex " : "") + type, shape(dataset), new MatNode.Content() {
                    private long[] addresses;

                    @Override
                    public double[] values() {
                        return guarded(path, () -> numbers(path, dataset));
                    }

                    @Override
                    public MatNode child(int element, String field, String childPath) {
                        return guarded(childPath, () -> {
                            addresses = addresses == null ? (long[]) flat(path, dataset) : addresses;
                            return node(childPath, hdf.getNodeByAddress(addresses[element]));
                        });
                    }
                });
    }

    private MatNode struct(String path, Group group) {
        Map<String, Node> members = new TreeMap<>(group.getChildren());
        members.keySet().removeIf(name -> name.startsWith("#"));
        MatFile.requireFew(members.size());
        List<String> names = List.copyOf(members.keySet());
        Optional<Dataset> array = members.values().stream()
                .limit(path.isEmpty() ? 0 : 1)
                .filter(member -> !member.isLink() && member.getAttribute(CLASS) == null)
                .filter(member -> member instanceof Dataset dataset && dataset.getDataType() instanceof Reference)
                .map(Dataset.class::cast)
                .findFirst();
        Map<String, long[]> addresses = new HashMap<>();
        return new MatNode(
                path, "struct", array.map(MatVersion73::shape).orElse(new int[] {1, 1}), new MatNode.Content() {
                    @Override
                    public List<String> fields() {
                        return names;
                    }

                    @Override
                    public MatNode child(int element, String field, String childPath) {
                        return guarded(childPath, () -> {
                            if (array.isEmpty()) {
                                return node(childPath, members.get(field));
                            }
                            long[] all = addresses.computeIfAbsent(
                                    field, name -> (long[]) flat(childPath, (Dataset) members.get(name)));
                            return node(childPath, hdf.getNodeByAddress(all[element]));
                        });
                    }
                });
    }

    private static int[] shape(Dataset dataset) {
        int[] lengths = dataset.getDimensions();
        return IntStream.range(0, Math.max(2, lengths.length))
                .map(axis -> axis < lengths.length ? lengths[lengths.length - 1 - axis] : 1)
                .toArray();
    }

    private double[] numbers(String path, Dataset dataset) {
        Object flat = flat(path, dataset);
        if (flat instanceof double[] doubles) {
            return doubles;
        }
        double[] values = new double[Array.getLength(flat)];
        Arrays.setAll(
                values, i -> flat instanceof float[] floats ? floats[i] : ((Number) Array.get(flat, i)).doubleValue());
        return values;
    }

    private Object flat(String path, Dataset dataset) {
        double count = product(dataset.getDimensions());
        int width = dataset.getDataType().getSize();
        double most = dataset instanceof ChunkedDataset ? (double) MatVersion5.BEST_COMPRESSION * size : (double) size;
        double chunk = dataset instanceof ChunkedDataset chunked ? product(chunked.getChunkDimensions()) : 1;
        if (width < 1 || width > Double.BYTES || chunk < 1 || Math.max(count, chunk) * width > most) {
            throw MatNode.damaged(path);
        }
        Limits.requireMemory((long) (Math.max(count, chunk) * Double.BYTES));
        if (count * width > Limits.VALUES) {
            throw new InputException("'" + path + "' takes more than 2 GB. Split it, or save it as single.");
        }
        Object flat = dataset.getDataFlat();
        if (Array.getLength(flat) != count) {
            throw MatNode.damaged(path);
        }
        return flat;
    }

    private static double product(int[] lengths) {
        return Arrays.stream(lengths).asDoubleStream().reduce(1, (a, b) -> a * b);
    }
}
