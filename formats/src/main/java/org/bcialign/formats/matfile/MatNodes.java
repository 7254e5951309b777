package org.bcialign.formats.matfile;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Presents the named arrays of another format as the variables of a MAT-file. */
public final class MatNodes {
    private MatNodes() {}

    /** The values are read when they are asked for, with the first index running fastest. */
    public static MatNode numbers(String name, int[] shape, Supplier<double[]> values) {
        return new MatNode(name, "double", shape, new MatNode.Content() {
            @Override
            public double[] values() {
                return values.get();
            }
        });
    }

    /** A column of cells with one text each. */
    public static MatNode texts(String name, int count, IntFunction<String> texts) {
        return new MatNode(name, "cell", new int[] {count, 1}, new MatNode.Content() {
            @Override
            public MatNode child(int element, String field, String path) {
                String text = texts.apply(element);
                return new MatNode(path, "char", new int[] {1, text.length()}, new MatNode.Content() {
                    @Override
                    public double[] values() {
                        return text.chars().asDoubleStream().toArray();
                    }
                });
            }
        });
    }

    /** A value that cannot be read, of which only the kind is told. */
    public static MatNode unreadable(String name, String kind) {
        return MatNode.opaque(name, kind);
    }

    public static MatNode root(Map<String, MatNode> variables) {
        List<String> names = List.copyOf(variables.keySet());
        return new MatNode("", "struct", new int[] {1, 1}, new MatNode.Content() {
            @Override
            public List<String> fields() {
                return names;
            }

            @Override
            public MatNode child(int element, String field, String path) {
                return variables.get(field);
            }
        });
    }
}
