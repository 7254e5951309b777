package org.bcialign.spi;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What a stage has learnt, by name: matrices, texts and other states. It is immutable, and is what a model file holds. */
public final class State {
    public static final State EMPTY = new State(Map.of(), Map.of(), Map.of());

    private final Map<String, Matrix> matrices;
    private final Map<String, String> texts;
    private final Map<String, List<State>> parts;

    private State(Map<String, Matrix> matrices, Map<String, String> texts, Map<String, List<State>> parts) {
        this.matrices = matrices;
        this.texts = texts;
        this.parts = parts;
    }

    public State with(String name, Matrix matrix) {
        return new State(put(matrices, name, matrix), texts, parts);
    }

    public State with(String name, double number) {
        return with(name, new Matrix(1, 1, new double[] {number}));
    }

    public State with(String name, String text) {
        return new State(matrices, put(texts, name, text), parts);
    }

    public State with(String name, List<State> states) {
        return new State(matrices, texts, put(parts, name, List.copyOf(states)));
    }

    public Matrix matrix(String name) {
        return require(matrices, name);
    }

    public double number(String name) {
        Matrix matrix = matrix(name);
        if (matrix.values().length != 1) {
            throw new InputException("The stored '" + name + "' should be one number, but is " + matrix + ".");
        }
        return matrix.get(0, 0);
    }

    public String text(String name) {
        return require(texts, name);
    }

    public List<State> parts(String name) {
        return require(parts, name);
    }

    /** Every matrix and number, sorted by name. */
    public Map<String, Matrix> matrices() {
        return matrices;
    }

    public Map<String, String> texts() {
        return texts;
    }

    public Map<String, List<State>> parts() {
        return parts;
    }

    private static <T> Map<String, T> put(Map<String, T> map, String name, T value) {
        Map<String, T> copy = new TreeMap<>(map);
        copy.put(name, value);
        return Collections.unmodifiableMap(copy);
    }

    private static <T> T require(Map<String, T> map, String name) {
        T value = map.get(name);
        if (value == null) {
            throw new InputException("The stored state lacks '" + name + "'. Make the file again.");
        }
        return value;
    }
}
