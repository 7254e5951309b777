package org.bcialign.cli.commands;

import java.util.stream.Collectors;
import org.bcialign.cli.terminal.TextTable;
import org.bcialign.core.pipeline.Stages;
import org.bcialign.spi.Stage;
import picocli.CommandLine.Command;

@Command(name = "stages", description = "Lists the stages that pipelines are made of, with their options.")
final class StagesCommand extends BaseCommand {
    @Override
    void run() {
        TextTable table = new TextTable();
        for (Stage stage : Stages.all()) {
            table.add(stage.name(), stage.summary());
            table.add(
                    "",
                    "  "
                            + stage.takes().stream()
                                    .map(kind -> kind + " -> " + stage.gives(kind))
                                    .collect(Collectors.joining(", ")));
            stage.options()
                    .forEach(option -> table.add(
                            "", "  " + option.name() + "=" + option.fallback() + " (" + option.allowed() + ")"));
        }
        print(table.add("rgc", "Short for erpcov-ra-mdm; xdawn-rgc is xdawncov-ra-mdm")
                .add("rpa", "Riemannian Procrustes analysis: short for ra-stretch-rotate")
                .add("fgmdm", "Short for fgda-mdm")
                .toString());
    }
}
