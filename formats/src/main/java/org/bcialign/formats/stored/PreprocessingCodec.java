package org.bcialign.formats.stored;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Epoching;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.epoch.Window;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.proto.stored.StoredClass;
import org.bcialign.proto.stored.StoredFilter;
import org.bcialign.proto.stored.StoredRecipe;
import org.bcialign.proto.stored.StoredWindow;

/** A {@link Preprocessing} as protobuf, and back. */
public final class PreprocessingCodec {
    private PreprocessingCodec() {}

    public static StoredRecipe encode(Preprocessing preprocessing) {
        Epoching epoching = preprocessing.epoching();
        FilterDesign filter = preprocessing.filter();
        StoredRecipe.Builder stored = StoredRecipe.newBuilder()
                .setParadigm(preprocessing.paradigm().toString())
                .addAllChannels(preprocessing.channels())
                .setRate(preprocessing.rate())
                .setFilter(StoredFilter.newBuilder()
                        .setType(StoredFilter.Type.valueOf(filter.type().name()))
                        .setOrder(filter.order())
                        .setLow(filter.low())
                        .setHigh(filter.high())
                        .setZeroPhase(filter.zeroPhase()))
                .setDecimate(epoching.decimate())
                .addAllUnlabelledCodes(epoching.unlabelled());
        for (int k = 0; k < preprocessing.classes().size(); k++) {
            stored.addClasses(StoredClass.newBuilder()
                    .setName(preprocessing.classes().get(k))
                    .addAllCodes(epoching.classes().codesOf(k)));
        }
        epoching.window().ifPresent(window -> stored.setWindow(encode(window)));
        epoching.rest().ifPresent(rest -> stored.setRestCode(rest.code()).setRestWindow(encode(rest.window())));
        return stored.build();
    }

    public static StoredWindow encode(Window window) {
        return StoredWindow.newBuilder()
                .setStart(window.start())
                .setEnd(window.end())
                .build();
    }

    public static Preprocessing decode(StoredRecipe stored) {
        Map<String, List<String>> codes = new LinkedHashMap<>();
        stored.getClassesList().forEach(each -> codes.put(each.getName(), each.getCodesList()));
        StoredFilter filter = stored.getFilter();
        return new Preprocessing(
                Paradigms.named(stored.getParadigm()),
                stored.getChannelsList(),
                stored.getRate(),
                new FilterDesign(
                        FilterDesign.Type.valueOf(filter.getType().name()),
                        filter.getOrder(),
                        filter.getLow(),
                        filter.getHigh(),
                        filter.getZeroPhase()),
                new Epoching(
                        ClassCodes.of(codes),
                        stored.hasWindow() ? Optional.of(decode(stored.getWindow())) : Optional.empty(),
                        stored.getDecimate(),
                        stored.hasRestWindow()
                                ? Optional.of(new Epoching.Rest(stored.getRestCode(), decode(stored.getRestWindow())))
                                : Optional.empty(),
                        Set.copyOf(stored.getUnlabelledCodesList())));
    }

    public static Window decode(StoredWindow stored) {
        return new Window(stored.getStart(), stored.getEnd());
    }
}
