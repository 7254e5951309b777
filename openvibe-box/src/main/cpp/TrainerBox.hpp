// SPDX-License-Identifier: AGPL-3.0-only
#pragma once

#include "Description.hpp"

#include <map>

namespace bcialign {
namespace openvibe {

class TrainerBox final : public SessionBox {
  public:
    static ov::CIdentifier identifier() { return {0xBC1A1160, 0x00000040}; }
    static const char *name() { return "bcialign Trainer"; }
    static const char *summary() { return "Trains a model on this session, and optionally a study"; }

    static const char *details() {
        return "Keeps the raw signal and its cues, and writes the model on the train trigger. With a study file, its "
               "recordings join in, and its classes, band, window and decimation apply.";
    }

    static void describe(ov::Kernel::IBoxProto &prototype) {
        prototype.addInput("Commands", OV_TypeId_Stimulations);
        prototype.addOutput("Train-completed flag", OV_TypeId_Stimulations);
        prototype.addSetting(setting::model, OV_TypeId_Filename, "");
        prototype.addSetting("Pipeline", OV_TypeId_String, "auto");
        prototype.addSetting("Study file", OV_TypeId_Filename, "");
        prototype.addSetting(setting::classes, OV_TypeId_String, "");
        prototype.addSetting(setting::band, OV_TypeId_String, "8;30");
        prototype.addSetting(setting::window, OV_TypeId_String, "0.5;3.5");
        prototype.addSetting("Decimation", OV_TypeId_Integer, "1");
        prototype.addSetting("Train trigger", OV_TypeId_Stimulation, "OVTK_StimulationId_Train");
        describeConnection(prototype);
    }

    _IsDerivedFromClass_Final_(SessionBox, identifier())

  protected:
    Json settingsFor(const Json &signal) override {
        return options().training(signal, text("Pipeline"), recipe(), text("Study file"));
    }

    void openOutputs() override { completed_.initialize(*this, 0); }
    void closeOutputs() override { completed_.uninitialize(); }

    void onHeader(uint64_t date) override {
        completed_.encodeHeader();
        sendStimulations(0, date);
    }

    void onStimulation(uint64_t id, uint64_t date) override {
        if (!hosts::holds(stimulations("Train trigger"), id)) {
            return;
        }
        if (!session().isOpen()) {
            hosts::refuse("The train trigger came before any signal. Connect the signal input.");
        }
        session().train(options().model);
        report();
        note("Wrote " + options().model + ".");
        completed_.getInputStimulationSet()->clear();
        completed_.getInputStimulationSet()->push_back(OVTK_StimulationId_TrainCompleted, date, 0);
        completed_.encodeBuffer();
        sendStimulations(0, date);
    }

  private:
    Json recipe() {
        const std::map<uint64_t, std::string> names = {{OVTK_GDF_Left, "left"},
                                                       {OVTK_GDF_Right, "right"},
                                                       {OVTK_GDF_Foot, "foot"},
                                                       {OVTK_GDF_Tongue, "tongue"},
                                                       {OVTK_StimulationId_Target, "target"},
                                                       {OVTK_StimulationId_NonTarget, "nontarget"}};
        hosts::Numbers ids = stimulations(setting::classes);
        if (ids.empty()) {
            ids = {OVTK_GDF_Left, OVTK_GDF_Right};
        }
        std::vector<Json> classes;
        for (const uint64_t id : ids) {
            const auto known = names.find(id);
            classes.push_back(Json()
                                  .text("name", known == names.end() ? nameOf(id) : known->second)
                                  .texts("codes", {std::to_string(id)}));
        }
        Json filter;
        const std::vector<double> band = hosts::range(text(setting::band), setting::band);
        if (!band.empty()) {
            filter.text("type", "BUTTERWORTH").number("order", 4).number("low", band[0]).number("high", band[1]);
        }
        return Json()
            .text("paradigm", hosts::holds(ids, OVTK_StimulationId_NonTarget) ? "erp" : "motor-imagery")
            .objects("classes", classes)
            .object("filter", filter)
            .number("decimate", number("Decimation"));
    }

    ov::Toolkit::TStimulationEncoder<TrainerBox> completed_;
};

} // namespace openvibe
} // namespace bcialign
