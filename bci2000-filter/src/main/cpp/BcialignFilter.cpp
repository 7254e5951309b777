// SPDX-License-Identifier: GPL-3.0-or-later
#include "BcialignFilter.h"

#include "BCIStream.h"

namespace hosts = bcialign::hosts;

namespace {
// OpenViBE's stimulations for flashes, and the one before that of the first cue.
const uint64_t cTarget = 0x8205, cNonTarget = 0x8206, cCueZero = 0x300;
} // namespace

BcialignFilter::BcialignFilter(std::string prefix) : mPrefix(std::move(prefix)) {}

// Calling Java while the module exits crashes it.
BcialignFilter::~BcialignFilter() { mSession.release(); }

void BcialignFilter::PublishShared(const std::string &noCueState) {
    const auto line = [this](const std::string &type, const std::string &rest) {
        return "Filtering " + type + " " + mPrefix + rest;
    };
    const std::vector<std::string> lines = {
        line("string", "Server= % % % % // HOST:PORT of a bcialign server; empty to work in this process"),
        line("string", "CueState= % % % % // state whose change to other than 0 starts a trial; " + noCueState),
        line("floatlist", "Window= 0 % % % // start and end of an epoch from its cue, as in 0.5s 3.5s; "
                          "empty for the model's, or 1 s without a model"),
        line("float", "HalfLife= 0 0 0 % // epochs after which one counts half in the reference; 0 never forgets"),
        line("int", "FreezeAfter= 0 0 0 % // epochs after which the reference stops changing; 0 never freezes"),
        line("string", "StateFile= % % % % // resumed if it exists, and written after each run (outputfile)"),
        line("list", "ChannelNames= 0 % % % // names of the transmitted channels, as in C3 Cz C4; "
                     "empty for the source's ChannelNames"),
    };
    for (const std::string &each : lines) {
        BEGIN_PARAMETER_DEFINITIONS
            each.c_str(),
        END_PARAMETER_DEFINITIONS
    }
}

ParamRef BcialignFilter::Own(const std::string &name) const { return Parameter(mPrefix + name); }

hosts::Options BcialignFilter::Options() const {
    hosts::Options options;
    options.stateFile = Own("StateFile").ToString();
    options.server = Own("Server").ToString();
    options.halfLife = Own("HalfLife");
    options.freezeAfter = Own("FreezeAfter");
    const ParamRef window = Own("Window");
    if (window->NumValues() == 2)
        options.window = {window(0).InSeconds(), window(1).InSeconds()};
    else if (window->NumValues() != 0)
        hosts::refuse(mPrefix + "Window needs a start and an end, as in 0.5s 3.5s, or no entry.");
    return options;
}

hosts::Cues BcialignFilter::CuesOf(const bcialign::Session &session) const {
    const bool flashes = session.info().target_class >= 0;
    hosts::Numbers chosen;
    if (session.info().classes > 0 && !flashes)
        for (int i = 0; i < Own("ClassCodes")->NumValues(); i++)
            chosen.push_back(Whole(Own("ClassCodes")(i)));
    return {
        hosts::classNumbers(session, chosen, flashes ? 0 : cCueZero, mPrefix + "ClassCodes"), session.classCodes(), {}};
}

std::string BcialignFilter::CueState(const bcialign::Session &session) const {
    std::string chosen = Own("CueState").ToString();
    if (!chosen.empty() || session.info().classes == 0)
        return chosen;
    if (session.info().target_class >= 0)
        return "StimulusCode";
    return Own("Step").InSeconds() > 0 ? "" : "TargetCode";
}

bcialign::Session BcialignFilter::Open(const SignalProperties &Input) const {
    std::vector<std::string> labels(Input.Channels());
    for (int channel = 0; channel < Input.Channels(); channel++)
        labels[channel] = Input.ChannelLabels()[channel];
    const ParamRef names = Own("ChannelNames");
    std::vector<std::string> given(names->NumValues());
    for (int channel = 0; channel < names->NumValues(); channel++)
        given[channel] = names(channel).ToString();
    return bcialign::Session(
        Settings(hosts::signalOf(hosts::channelNames(labels, given, mPrefix + "ChannelNames"), Input.SamplingRate())));
}

void BcialignFilter::Preflight(const SignalProperties &Input, SignalProperties &Output) const {
    Output = Input;
    if (!IsEnabled())
        return;
    State("Running");
    OptionalState("StimulusType");
    OptionalState("StimulusBegin");
    OptionalState("PhaseInSequence");
    OptionalState("SelectedTarget");
    OptionalParameter("InterpretMode");
    OptionalParameter("AccumulateEvidence");
    const std::string rest = OptionalParameter(mPrefix + "RestExpression", "").ToString();
    if (!rest.empty()) {
        GenericSignal signal(Input);
        Expression(rest).Evaluate(&signal);
    }
    try {
        const bcialign::Session trial = Open(Input);
        const std::string cueState = CueState(trial);
        if (!cueState.empty() && !States->Exists(cueState))
            hosts::refuse("No module has the state " + cueState + ". Set " + mPrefix +
                          "CueState to the one that holds the cues.");
        if (!cueState.empty())
            State(cueState);
        CuesOf(trial);
        PreflightOutput(trial, Output);
    } catch (const bcialign::Error &error) {
        bcierr << Advised(error.what()) << std::endl;
    }
}

void BcialignFilter::Initialize(const SignalProperties &Input, const SignalProperties &) {
    mSession = bcialign::Session();
    if (!IsEnabled())
        return;
    try {
        mSession = Open(Input);
        mCues = CuesOf(mSession);
        mCueState = CueState(mSession);
        mStateFile = Options().stateFile;
        const std::string rest = OptionalParameter(mPrefix + "RestExpression", "").ToString();
        mHasRest = !rest.empty();
        mRest = Expression(rest);
        mRate = Input.SamplingRate();
        mHasGrid = Grid().exists();
        InitializeOutput();
        mOpeningNotices.clear();
        for (const std::string &notice : mSession.notices()) {
            bciwarn << Advised(notice) << std::endl;
            mOpeningNotices.insert(notice);
        }
        // The module may be told to quit at any time between runs, and no Java thread may be at work then.
        mSession.pause();
    } catch (const bcialign::Error &error) {
        bcierr << error.what() << std::endl;
    }
}

void BcialignFilter::StartRun() {
    mSamples = 0;
    mOnsets = mRestOnsets = hosts::Onsets();
    mLetters = hosts::Letters(mSession.isOpen() && Whole(OptionalParameter("AccumulateEvidence", 0)) != 0);
    mFlashTypes.clear();
    mFailed = false;
    // Wakes the session now, and not in the time of the first block.
    StopOnFailure([this] { mSession.push(nullptr, 0); });
}

void BcialignFilter::Process(const GenericSignal &Input, GenericSignal &Output) {
    if (!mSession.isOpen()) {
        Output = Input;
        return;
    }
    for (int channel = 0; channel < Output.Channels(); channel++)
        for (int element = 0; element < Output.Elements(); element++)
            Output(channel, element) = 0;
    mBlock.clear();
    for (int channel = 0; channel < Input.Channels(); channel++)
        for (int sample = 0; sample < Input.Elements(); sample++)
            mBlock.push_back(Input(channel, sample));
    StopOnFailure([&] {
        Mark(Input);
        ProcessBlock(mBlock, Input.Elements(), Output);
        mSamples += Input.Elements();
        ShowNotices();
    });
    if (mFailed)
        State("Running") = 0;
}

void BcialignFilter::Mark(const GenericSignal &Input) {
    // After a filter that decimates, a block has fewer samples than states.
    const int places = std::max(1, Statevector->Samples() - 1);
    for (int sample = 0; sample < Input.Elements(); sample++) {
        const int place = sample * places / Input.Elements();
        const double onset = static_cast<double>(mSamples + sample) / mRate;
        if (mHasRest && mRestOnsets.starts(mRest.Evaluate(&Input, place) != 0 ? 1 : 0, false))
            mSession.mark(hosts::restCode, onset);
        if (mHasGrid && mLetters.starts(static_cast<int>(OptionalState("PhaseInSequence", 0)(place)),
                                        static_cast<int>(OptionalState("SelectedTarget", 0)(place))))
            mSession.mark(hosts::letterCode, onset);
        if (!mCueState.empty())
            MarkCue(place, onset);
    }
}

void BcialignFilter::MarkCue(int place, double onset) {
    const bool flashes = mSession.info().target_class >= 0;
    const int code = static_cast<int>(State(mCueState)(place));
    if (!mOnsets.starts(code, flashes && OptionalState("StimulusBegin", 0)(place) != 0))
        return;
    const int type = flashes && OptionalState("StimulusType", 0)(place) != 0 ? 1 : 0;
    const std::string known = mCues.codeOf(!flashes ? code : type != 0 ? cTarget : cNonTarget);
    // In free spelling StimulusType stays 0, which says nothing of a flash's class.
    const bool blind = known.empty() || (flashes && Whole(OptionalParameter("InterpretMode", 0)) == 1);
    mSession.mark(blind ? hosts::unknownCueCode : known, onset, flashes ? code : 0);
    if (flashes)
        mFlashTypes.push_back(type);
}

int BcialignFilter::TakeFlashType() {
    if (mFlashTypes.empty())
        return 0;
    const int type = mFlashTypes.front();
    mFlashTypes.pop_front();
    return type;
}

void BcialignFilter::StopRun() {
    mFailed = false;
    StopOnFailure([this] {
        mSession.pause();
        // What ends after its run has no block to go in.
        mSession.decisions();
        ShowNotices();
    });
    mFailed = false;
    if (!mStateFile.empty())
        StopOnFailure([this] { mSession.save(mStateFile); });
}

void BcialignFilter::Halt() {
    StopOnFailure([this] { mSession.pause(); });
}

std::string BcialignFilter::Advised(const std::string &message) const {
    return hosts::withNamingAdvice(message, "Channels are named in ChannelNames on the Source tab, or in " + mPrefix +
                                                "ChannelNames on the Filtering tab. TransmitChList must pass them on.");
}

void BcialignFilter::ShowNotices() {
    for (const std::string &notice : mSession.notices())
        if (mOpeningNotices.count(notice) == 0)
            bciwarn << Advised(notice) << std::endl;
}

// An error in Process would end the module, and the experiment with it. This only ends the run.
void BcialignFilter::StopOnFailure(const std::function<void()> &work) {
    try {
        if (mSession.isOpen() && !mFailed)
            work();
    } catch (const bcialign::Error &error) {
        mFailed = true;
        bciwarn << "The run is stopped. " << error.what() << std::endl;
    }
}
