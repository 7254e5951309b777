// SPDX-License-Identifier: GPL-3.0-or-later
#include "BcialignAligner.h"

RegisterFilter(BcialignAligner, 2.A1);

void BcialignAligner::Publish() {
    BEGIN_PARAMETER_DEFINITIONS
        "Filtering int AlignerMethod= 0 0 0 2 // alignment: 0: none, 1: Euclidean, 2: Riemannian (enumeration)",
            "Filtering float AlignerHighPass= 0Hz 0Hz 0 % // lower edge of a filter before the alignment; 0 for none",
            "Filtering float AlignerLowPass= 0Hz 0Hz 0 % // upper edge of that filter; 0 for none",
    END_PARAMETER_DEFINITIONS
    PublishShared("empty to take one window after another");
}

bool BcialignAligner::IsEnabled() const { return Whole(Own("Method")) != 0; }

bcialign::Json BcialignAligner::Settings(const bcialign::Json &signal) const {
    return Options().aligning(signal, Whole(Own("Method")) == 1 ? "ea" : "ra",
                              {Own("HighPass").InHertz(), Own("LowPass").InHertz()},
                              !Own("CueState").ToString().empty());
}

void BcialignAligner::PreflightOutput(const bcialign::Session &, SignalProperties &Output) const {
    Output.SetType(SignalType::float32);
    Output.ValueUnit().SetOffset(0).SetGain(1).SetSymbol("").SetRawMin(-5).SetRawMax(5);
}

void BcialignAligner::ProcessBlock(std::vector<double> &block, int samples, GenericSignal &Output) {
    Session().pushAt(BlockStart(), block.data(), samples, block.data());
    Session().decisions();
    auto value = block.begin();
    for (int channel = 0; channel < Output.Channels(); channel++)
        for (int sample = 0; sample < samples; sample++)
            Output(channel, sample) = *value++;
}
