package org.bcialign.formats.stored;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.bcialign.proto.stored.StoredMatrix;
import org.bcialign.proto.stored.StoredState;
import org.bcialign.proto.stored.StoredStates;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;

/** A {@link State} as protobuf, and back. */
final class StateCodec {
    private StateCodec() {}

    static StoredState encode(State state) {
        StoredState.Builder stored = StoredState.newBuilder().putAllTexts(state.texts());
        state.matrices().forEach((name, matrix) -> {
            StoredMatrix.Builder values =
                    StoredMatrix.newBuilder().setRows(matrix.rows()).setColumns(matrix.columns());
            Arrays.stream(matrix.values()).forEach(values::addValues);
            stored.putMatrices(name, values.build());
        });
        state.parts()
                .forEach((name, parts) -> stored.putParts(
                        name,
                        StoredStates.newBuilder()
                                .addAllStates(
                                        parts.stream().map(StateCodec::encode).toList())
                                .build()));
        return stored.build();
    }

    static State decode(StoredState stored) {
        State state = State.EMPTY;
        for (Map.Entry<String, String> text : stored.getTextsMap().entrySet()) {
            state = state.with(text.getKey(), text.getValue());
        }
        for (Map.Entry<String, StoredMatrix> entry : stored.getMatricesMap().entrySet()) {
            StoredMatrix matrix = entry.getValue();
            state = state.with(
                    entry.getKey(),
                    new Matrix(
                            matrix.getRows(),
                            matrix.getColumns(),
                            IntStream.range(0, matrix.getValuesCount())
                                    .mapToDouble(matrix::getValues)
                                    .toArray()));
        }
        for (Map.Entry<String, StoredStates> parts : stored.getPartsMap().entrySet()) {
            state = state.with(
                    parts.getKey(),
                    parts.getValue().getStatesList().stream()
                            .map(StateCodec::decode)
                            .toList());
        }
        return state;
    }
}
