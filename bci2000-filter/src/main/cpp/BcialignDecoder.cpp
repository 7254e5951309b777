// SPDX-License-Identifier: GPL-3.0-or-later
#include "BcialignDecoder.h"

#include "BCIStream.h"

RegisterFilter(BcialignDecoder, 2.B1);

namespace hosts = bcialign::hosts;

namespace {
const int cAxes = 3, cNoClass = 255;
} // namespace

void BcialignDecoder::Publish() {
    BEGIN_PARAMETER_DEFINITIONS
        "Filtering string DecoderModel= % % % % // a file, or as in builtin:hands or builtin:speller (inputfile)",
            "Filtering string DecoderGrid= % % % % // rows by columns, as in 6x6, or none; empty for P3Speller's",
            "Filtering float DecoderStep= 0s 0s 0 % // time between decisions on a sliding window; 0 for one per cue",
            "Filtering intlist DecoderClassCodes= 0 % 1 % // each class's value of the cue state; empty for the usual",
            "Filtering matrix DecoderAxes= { X Y Z } { Negative Positive } % % % % % % % % % // class names, or empty",
            "Filtering float DecoderAbstain= 0 0 0 1 // probability below which no class is given",
            "Filtering int DecoderLearn= 0 0 0 1 // refit on each trial's cue, after its decision (boolean)",
            "Filtering string DecoderRestExpression= % % % % // starts a rest epoch, for a model that aligns on rest",
            "Filtering float EpochLength= 1s 1s 0 % // time after a flash for which a speller awaits its score",
    END_PARAMETER_DEFINITIONS
    PublishShared("empty for StimulusCode with an ERP model, else TargetCode");
    BEGIN_STATE_DEFINITIONS
        "StimulusCodeRes 16 0 0 0", "StimulusTypeRes 3 0 0 0", "DecoderResult 8 0 0 0", "DecoderScore 32 0 0 0",
    END_STATE_DEFINITIONS
}

bcialign::Json BcialignDecoder::Settings(const bcialign::Json &signal) const {
    hosts::Options options = Options();
    options.model = Own("Model").ToString();
    if (options.model.empty())
        hosts::refuse("DecoderModel is empty. Give builtin:hands, builtin:speller, builtin:ssvep(13,17,21) with your "
                      "own frequencies, or a file from `bcialign train`.");
    options.grid = Grid();
    if (options.grid.exists() && !States->Exists("PhaseInSequence"))
        hosts::refuse("No module has the state PhaseInSequence, which tells where a letter starts. Set DecoderGrid "
                      "to none.");
    return options.decoding(signal, Own("Step").InSeconds(), Own("Abstain"), Whole(Own("Learn")) != 0);
}

hosts::Grid BcialignDecoder::Grid() const {
    const std::string chosen = Own("Grid").ToString();
    if (chosen.empty())
        return {SpellerLines("NumMatrixRows"), SpellerLines("NumMatrixColumns")};
    return hosts::Grid::parse(chosen == "none" ? "" : chosen, "DecoderGrid");
}

// P3Speller has a number of rows and of columns for each menu. This is 0 without it, or where the menus differ.
int BcialignDecoder::SpellerLines(const std::string &parameter) const {
    if (!Parameters->Exists(parameter))
        return 0;
    const ParamRef menus = Parameter(parameter);
    std::set<int> sizes;
    for (int menu = 0; menu < menus->NumValues(); menu++)
        sizes.insert(Whole(menus(menu)));
    return sizes.size() == 1 ? *sizes.begin() : 0;
}

hosts::Axes BcialignDecoder::AxesOf(const bcialign::Session &session) const {
    const ParamRef axes = Own("Axes");
    if (axes->NumRows() != cAxes || axes->NumColumns() != 2)
        hosts::refuse("DecoderAxes needs 3 rows and 2 columns.");
    std::vector<std::string> names;
    for (int axis = 0; axis < cAxes; axis++)
        names.insert(names.end(), {axes(axis, 0).ToString(), axes(axis, 1).ToString()});
    return hosts::axes(names, session.classes(), hosts::classOrder(CuesOf(session).classes, -1), "DecoderAxes");
}

void BcialignDecoder::PreflightOutput(const bcialign::Session &session, SignalProperties &Output) const {
    std::vector<std::string> channels = {"X", "Y", "Z"};
    if (session.info().target_class >= 0) {
        channels = {"Evidence"};
        if (session.info().classes != 2 || Own("Step").InSeconds() > 0)
            hosts::refuse("A speller needs a model of two classes, and DecoderStep at 0.");
        if (std::ceil(Parameter("EpochLength").InSampleBlocks()) * MeasurementUnits::SampleBlockDuration() <
            session.info().window_end)
            bcierr << "The speller would not wait for the last scores. Raise EpochLength to the end of the model's "
                   << "window, " << session.info().window_end << "s." << std::endl;
    } else
        AxesOf(session);
    const double updateRate = Output.UpdateRate();
    Output = SignalProperties(channels.size(), 1, SignalType::float32);
    Output.SetUpdateRate(updateRate).SetIsStream(true);
    Output.ElementUnit().SetOffset(0).SetGain(1 / updateRate).SetSymbol("s");
    Output.ValueUnit().SetRawMin(-1).SetRawMax(1);
    for (size_t channel = 0; channel < channels.size(); channel++)
        Output.ChannelLabels()[channel] = channels[channel];
}

void BcialignDecoder::InitializeOutput() {
    if (Session().info().target_class < 0)
        mAxes = AxesOf(Session());
    mLatestAnswer =
        (std::ceil(Parameter("EpochLength").InSampleBlocks()) + 0.5) * MeasurementUnits::SampleBlockDuration();
    mWarnedOfDelay = false;
    if (Own("Grid").ToString().empty() && Parameters->Exists("NumMatrixRows") && !Grid().exists())
        bciwarn << "The speller's menus differ in size, so the decoder cannot learn from their grid. Give them one "
                << "size, or set DecoderGrid to none." << std::endl;
}

void BcialignDecoder::StartRun() {
    mWaiting.clear();
    mHeld.assign(cAxes, 0);
    BcialignFilter::StartRun();
}

void BcialignDecoder::ProcessBlock(std::vector<double> &block, int samples, GenericSignal &Output) {
    State("StimulusCodeRes") = 0;
    State("StimulusTypeRes") = 0;
    State("DecoderResult") = 0;
    Session().pushAt(BlockStart(), block.data(), samples);
    // P3Speller makes its own selections.
    Session().selections();
    for (const bcialign::Decision &decision : Session().decisions())
        mWaiting.push_back(decision);
    if (Session().info().target_class >= 0)
        GiveEvidence(Output);
    else
        GiveVelocity(Output);
}

// The speller adds up the signal of each block in which StimulusCodeRes is set, so a block takes one flash.
void BcialignDecoder::GiveEvidence(GenericSignal &Output) {
    if (mWaiting.empty())
        return;
    const bcialign::Decision &decision = mWaiting.front();
    State("StimulusCodeRes") = decision.stimulus;
    State("StimulusTypeRes") = TakeFlashType();
    Output(0, 0) = hosts::evidence(decision, Session().info().target_class);
    Announce(decision);
    if (BlockStart() - decision.onset > mLatestAnswer && !mWarnedOfDelay) {
        mWarnedOfDelay = true;
        bciwarn << "A score came " << BlockStart() - decision.onset << "s after its flash, which the speller does not "
                << "wait for. Raise EpochLength." << std::endl;
    }
    mWaiting.pop_front();
}

// The newest decision holds until the next.
void BcialignDecoder::GiveVelocity(GenericSignal &Output) {
    if (!mWaiting.empty()) {
        const bcialign::Decision &decision = mWaiting.back();
        mHeld = hosts::velocity(decision, mAxes);
        Announce(decision);
        mWaiting.clear();
    }
    for (int channel = 0; channel < Output.Channels(); channel++)
        Output(channel, 0) = mHeld[channel];
}

void BcialignDecoder::Announce(const bcialign::Decision &decision) {
    State("DecoderResult") = decision.predicted < 0 ? cNoClass : decision.predicted + 1;
    State("DecoderScore").AsFloat() = decision.predicted < 0 ? 0.0F : static_cast<float>(decision.score);
}
