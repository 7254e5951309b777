// SPDX-License-Identifier: AGPL-3.0-only
#include "DecoderBox.hpp"
#include "SignalBoxes.hpp"
#include "SpellerBox.hpp"
#include "TrainerBox.hpp"

using namespace bcialign::openvibe;

// clang-format off
OVP_Declare_Begin()
    context.getTypeManager().registerEnumerationType(AlignmentBox::methodType(), "bcialign method");
    context.getTypeManager().registerEnumerationEntry(AlignmentBox::methodType(), "EA", 0);
    context.getTypeManager().registerEnumerationEntry(AlignmentBox::methodType(), "RA", 1);
    OVP_Declare_New(Description<AlignmentBox>)
    OVP_Declare_New(Description<XdawnBox>)
    OVP_Declare_New(Description<DecoderBox>)
    OVP_Declare_New(Description<SpellerBox>)
    OVP_Declare_New(Description<TrainerBox>)
OVP_Declare_End()
