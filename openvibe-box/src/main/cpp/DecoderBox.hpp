// SPDX-License-Identifier: AGPL-3.0-only
#pragma once

#include "Description.hpp"

namespace bcialign {
namespace openvibe {

// Has the outputs of the stock Classifier Processor.
class DecoderBox final : public SessionBox {
  public:
    static ov::CIdentifier identifier() { return {0xBC1A1160, 0x00000030}; }
    static const char *name() { return "bcialign Decoder"; }
    static const char *summary() { return "Decodes raw signal with no calibration"; }

    static const char *details() {
        return "Filters, cuts, aligns and classifies, once per cue or every step. It replaces the chain from the "
               "temporal filter to the Classifier Processor, and has that box's outputs. Each added output gets "
               "the scores of one row or column of a speller, for a Voting Classifier. The model is a file, or "
               "builtin:hands, builtin:speller or builtin:ssvep(13,17,21).";
    }

    static void describe(ov::Kernel::IBoxProto &prototype) {
        prototype.addInput("Commands", OV_TypeId_Stimulations);
        prototype.addOutput("Labels", OV_TypeId_Stimulations);
        prototype.addOutput("Hyperplane distance", OV_TypeId_StreamedMatrix);
        prototype.addOutput("Probability values", OV_TypeId_StreamedMatrix);
        prototype.addFlag(ov::Kernel::BoxFlag_CanAddOutput);
        describeModel(prototype);
        describeReference(prototype);
        prototype.addSetting("Step (s)", OV_TypeId_Float, "0");
        prototype.addSetting("Abstain below", OV_TypeId_Float, "0");
        prototype.addSetting("Learn from cues", OV_TypeId_Boolean, "false");
        describeConnection(prototype);
        describeText(prototype, setting::grid, "6x6");
    }

    _IsDerivedFromClass_Final_(SessionBox, identifier())

  protected:
    Json settingsFor(const Json &signal) override {
        if (values_.size() + 1 < stockOutputs) {
            hosts::refuse("One of the first three outputs has been removed. Put a new box in this one's place.");
        }
        sliding_ = number("Step (s)") > 0;
        return options().decoding(signal, number("Step (s)"), number("Abstain below"), isOn("Learn from cues"));
    }

    void openOutputs() override {
        labels_.initialize(*this, 0);
        for (size_t output = 1; output < getStaticBoxContext().getOutputCount(); output++) {
            values_.emplace_back(*this, output);
        }
    }

    void closeOutputs() override {
        labels_.uninitialize();
        for (auto &output : values_) {
            output.uninitialize();
        }
    }

    void onHeader(uint64_t date) override {
        const std::vector<std::string> classes = session().classes();
        order_ = hosts::classOrder(classStimulations(), session().info().target_class);
        labels_.encodeHeader();
        for (auto &output : values_) {
            output.getInputMatrix()->resize(order_.size());
            for (size_t place = 0; place < order_.size(); place++) {
                output.getInputMatrix()->setDimensionLabel(0, place, classes[order_[place]]);
            }
            output.encodeHeader();
        }
        sendFirst(values_.size() + 1, date);
    }

    // The boxes that follow count answers, so a flagged trial gets one too.
    void onDecision(const Decision &decision, double origin) override {
        const int targetClass = session().info().target_class;
        const uint64_t start = dateOf(origin + decision.onset + (sliding_ ? 0 : session().info().window_start));
        const uint64_t end = dateOf(origin + decision.time);
        const int announced = hosts::announcedClass(decision, order_.size() == 2 ? targetClass : -1);
        ov::CStimulationSet *set = labels_.getInputStimulationSet();
        set->clear();
        set->push_back(announced < 0 ? OVTK_StimulationId_Label_00 : classStimulations()[announced], end, 0);
        labels_.encodeBuffer();
        sendStimulations(0, end);
        const auto distances = targetClass >= 0 ? hosts::scores(decision, order_) : hosts::leads(decision, order_);
        sendValues(1, distances, start, end);
        sendValues(2, hosts::probabilities(decision, order_), start, end);
        const size_t flashed = stockOutputs - 1 + static_cast<size_t>(decision.stimulus);
        if (decision.stimulus > 0 && flashed <= values_.size()) {
            sendValues(flashed, distances, start, end);
        }
    }

    void onStimulation(uint64_t id, uint64_t /*date*/) override {
        if (id == OVTK_StimulationId_TrainCompleted && session().isOpen()) {
            reopen();
            if (classStimulations().size() != order_.size()) {
                hosts::refuse("The new model has another number of classes. Start the scenario again.");
            }
            order_ = hosts::classOrder(classStimulations(), session().info().target_class);
        }
    }

    // The added outputs do not end. A Voting Classifier would end its own once for each input, with wrong dates.
    void onEnd(uint64_t date) override {
        labels_.encodeEnd();
        for (size_t output = 1; output < stockOutputs; output++) {
            values_[output - 1].encodeEnd();
        }
        sendFirst(stockOutputs, date);
    }

  private:
    using MatrixOutput = ov::Toolkit::TStreamedMatrixEncoder<DecoderBox>;
    static constexpr size_t stockOutputs = 3;

    void sendValues(size_t output, const std::vector<double> &values, uint64_t start, uint64_t end) {
        MatrixOutput &encoder = values_[output - 1];
        std::copy(values.begin(), values.end(), encoder.getInputMatrix()->getBuffer());
        encoder.encodeBuffer();
        send(output, start, end);
    }

    void sendFirst(size_t outputs, uint64_t date) {
        sendStimulations(0, date);
        for (size_t output = 1; output < outputs; output++) {
            send(output, date, date);
        }
    }

    ov::Toolkit::TStimulationEncoder<DecoderBox> labels_;
    std::deque<MatrixOutput> values_;
    std::vector<int> order_;
    bool sliding_ = false;
};

} // namespace openvibe
} // namespace bcialign
