// SPDX-License-Identifier: AGPL-3.0-only
#pragma once

#include "Description.hpp"

#include <array>

namespace bcialign {
namespace openvibe {

// Has the outputs of the stock P300 accumulator. It weighs each flash, where that counts votes.
class SpellerBox final : public SessionBox {
  public:
    static ov::CIdentifier identifier() { return {0xBC1A1160, 0x00000050}; }
    static const char *name() { return "bcialign Speller"; }
    static const char *summary() { return "Chooses the letters of a P300 speller from raw signal"; }

    static const char *details() {
        return "Scores each flash, learns the person from the grid, and sends a row and a column to the P300 Speller "
               "Visualization after each letter. Flashes come with Label_01 and up: the rows, then the columns.";
    }

    static void describe(ov::Kernel::IBoxProto &prototype) {
        prototype.addOutput("Row selection", OV_TypeId_Stimulations);
        prototype.addOutput("Column selection", OV_TypeId_Stimulations);
        prototype.addSetting(setting::model, OV_TypeId_Filename, "builtin:speller");
        describeText(prototype, setting::grid, "6x6", "6x6");
        describeText(prototype, setting::cues, "OVTK_StimulationId_VisualStimulationStart");
        prototype.addSetting(setting::stateFile, OV_TypeId_Filename, "");
        describeConnection(prototype);
    }

    _IsDerivedFromClass_Final_(SessionBox, identifier())

  protected:
    Json settingsFor(const Json &signal) override {
        if (!options().grid.exists()) {
            hosts::refuse(std::string(setting::grid) + " is empty. Give the rows and columns, as in 6x6.");
        }
        return options().decoding(signal, 0, 0, false);
    }

    void openOutputs() override {
        for (size_t output = 0; output < lines_.size(); output++) {
            lines_[output].initialize(*this, output);
        }
    }

    void closeOutputs() override {
        for (auto &output : lines_) {
            output.uninitialize();
        }
    }

    void onHeader(uint64_t date) override {
        for (size_t output = 0; output < lines_.size(); output++) {
            lines_[output].encodeHeader();
            sendStimulations(output, date);
        }
    }

    void onSelection(const bcialign_selection &selection, double origin) override {
        const std::array<int, 2> labels = {selection.row, options().grid.rows + selection.column};
        const uint64_t date = dateOf(origin + selection.time);
        for (size_t output = 0; output < lines_.size(); output++) {
            ov::CStimulationSet *set = lines_[output].getInputStimulationSet();
            set->clear();
            set->push_back(OVTK_StimulationId_Label_00 + labels[output], date, 0);
            lines_[output].encodeBuffer();
            sendStimulations(output, date);
        }
        note("Chose row " + std::to_string(selection.row) + ", column " + std::to_string(selection.column) + ", " +
             std::to_string(std::lround(100 * selection.confidence)) + "% sure.");
    }

    void onEnd(uint64_t date) override {
        for (size_t output = 0; output < lines_.size(); output++) {
            lines_[output].encodeEnd();
            sendStimulations(output, date);
        }
    }

  private:
    std::array<ov::Toolkit::TStimulationEncoder<SpellerBox>, 2> lines_;
};

} // namespace openvibe
} // namespace bcialign
