// SPDX-License-Identifier: AGPL-3.0-only
#pragma once

#include "Description.hpp"

namespace bcialign {
namespace openvibe {

// Gives each chunk back, mixed across channels.
class SignalBox : public SessionBox {
  protected:
    void openOutputs() override { output_.initialize(*this, 0); }
    void closeOutputs() override { output_.uninitialize(); }

    void onHeader(uint64_t date) override {
        const std::vector<std::string> channels = session().outputChannels();
        ov::CMatrix *matrix = output_.getInputMatrix();
        matrix->resize(channels.size(), chunkSamples());
        for (size_t row = 0; row < channels.size(); row++) {
            matrix->setDimensionLabel(0, row, channels[row]);
        }
        output_.getInputSamplingRate() = rate();
        output_.encodeHeader();
        send(0, date, date);
    }

    double *alignedBuffer() override { return output_.getInputMatrix()->getBuffer(); }

    void onChunk(uint64_t start, uint64_t end) override {
        output_.encodeBuffer();
        send(0, start, end);
    }

    void onEnd(uint64_t date) override {
        output_.encodeEnd();
        send(0, date, date);
    }

  private:
    ov::Toolkit::TSignalEncoder<SignalBox> output_;
};

class AlignmentBox final : public SignalBox {
  public:
    static ov::CIdentifier identifier() { return {0xBC1A1160, 0x00000010}; }
    static ov::CIdentifier methodType() { return {0xBC1A1160, 0x00000100}; }
    static const char *name() { return "bcialign Alignment"; }
    static const char *summary() { return "Aligns the signal (EA or RA), with no model"; }

    static const char *details() {
        return "Whitens the signal by the mean covariance of its epochs so far, so that a chain trained on other "
               "people's aligned signal fits this person. Without cue stimulations, every window is an epoch.";
    }

    static void describe(ov::Kernel::IBoxProto &prototype) {
        prototype.addOutput("Aligned signal", OV_TypeId_Signal);
        prototype.addSetting("Method", methodType(), "EA");
        prototype.addSetting(setting::band, OV_TypeId_String, "");
        describeReference(prototype);
        describeConnection(prototype);
    }

    _IsDerivedFromClass_Final_(SessionBox, identifier())

  protected:
    Json settingsFor(const Json &signal) override {
        return options().aligning(signal, text("Method"), hosts::range(text(setting::band), setting::band),
                                  !stimulations(setting::cues).empty());
    }
};

class XdawnBox final : public SignalBox {
  public:
    static ov::CIdentifier identifier() { return {0xBC1A1160, 0x00000020}; }
    static const char *name() { return "bcialign xDAWN"; }
    static const char *summary() { return "Applies a model's band, alignment and xDAWN or CSP filters"; }

    static const char *details() {
        return "Gives one channel per spatial filter of a model that was trained on other people, after aligning "
               "this person to them.";
    }

    static void describe(ov::Kernel::IBoxProto &prototype) {
        prototype.addOutput("Filtered signal", OV_TypeId_Signal);
        describeModel(prototype);
        describeReference(prototype);
        describeConnection(prototype);
    }

    _IsDerivedFromClass_Final_(SessionBox, identifier())

  protected:
    Json settingsFor(const Json &signal) override { return options().filtering(signal); }
};

} // namespace openvibe
} // namespace bcialign
