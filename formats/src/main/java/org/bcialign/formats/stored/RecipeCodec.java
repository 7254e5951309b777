package org.bcialign.formats.stored;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Cutting;
import org.bcialign.core.epoch.Paradigm;
import org.bcialign.core.epoch.Recipe;
import org.bcialign.core.epoch.Window;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.proto.stored.StoredClass;
import org.bcialign.proto.stored.StoredFilter;
import org.bcialign.proto.stored.StoredRecipe;
import org.bcialign.proto.stored.StoredWindow;

/** A {@link Recipe} as protobuf, and back. */
public final class RecipeCodec {
    private RecipeCodec() {}

    public static StoredRecipe encode(Recipe recipe) {
        Cutting cutting = recipe.cutting();
        FilterDesign filter = recipe.filter();
        StoredRecipe.Builder stored = StoredRecipe.newBuilder()
                .setParadigm(recipe.paradigm().toString())
                .addAllChannels(recipe.channels())
                .setRate(recipe.rate())
                .setFilter(StoredFilter.newBuilder()
                        .setType(StoredFilter.Type.valueOf(filter.type().name()))
                        .setOrder(filter.order())
                        .setLow(filter.low())
                        .setHigh(filter.high())
                        .setZeroPhase(filter.zeroPhase()))
                .setDecimate(cutting.decimate())
                .addAllUnlabelledCodes(cutting.unlabelled());
        for (int k = 0; k < recipe.classes().size(); k++) {
            stored.addClasses(StoredClass.newBuilder()
                    .setName(recipe.classes().get(k))
                    .addAllCodes(cutting.classes().codesOf(k)));
        }
        cutting.window().ifPresent(window -> stored.setWindow(encode(window)));
        cutting.rest().ifPresent(rest -> stored.setRestCode(rest.code()).setRestWindow(encode(rest.window())));
        return stored.build();
    }

    public static StoredWindow encode(Window window) {
        return StoredWindow.newBuilder()
                .setStart(window.start())
                .setEnd(window.end())
                .build();
    }

    public static Recipe decode(StoredRecipe stored) {
        Map<String, List<String>> codes = new LinkedHashMap<>();
        stored.getClassesList().forEach(each -> codes.put(each.getName(), each.getCodesList()));
        StoredFilter filter = stored.getFilter();
        return new Recipe(
                Paradigm.named(stored.getParadigm()),
                stored.getChannelsList(),
                stored.getRate(),
                new FilterDesign(
                        FilterDesign.Type.valueOf(filter.getType().name()),
                        filter.getOrder(),
                        filter.getLow(),
                        filter.getHigh(),
                        filter.getZeroPhase()),
                new Cutting(
                        ClassCodes.of(codes),
                        stored.hasWindow() ? Optional.of(decode(stored.getWindow())) : Optional.empty(),
                        stored.getDecimate(),
                        stored.hasRestWindow()
                                ? Optional.of(new Cutting.Rest(stored.getRestCode(), decode(stored.getRestWindow())))
                                : Optional.empty(),
                        Set.copyOf(stored.getUnlabelledCodesList())));
    }

    public static Window decode(StoredWindow stored) {
        return new Window(stored.getStart(), stored.getEnd());
    }
}
