// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "Expression/Expression.h"
#include "GenericFilter.h"

#include <bcialign_hosts.hpp>

#include <functional>

// A filter that feeds a session. The session lasts from one Set Config to the next, so the person carries across runs.
class BcialignFilter : public GenericFilter {
  public:
    ~BcialignFilter() override;

  protected:
    // The names of the filter's parameters start with `prefix`.
    explicit BcialignFilter(std::string prefix);

    virtual bool IsEnabled() const = 0;
    virtual bcialign::Json Settings(const bcialign::Json &signal) const = 0;
    virtual void PreflightOutput(const bcialign::Session &, SignalProperties &Output) const = 0;
    virtual void InitializeOutput() = 0;
    // `block` holds the input channel after channel, and may be overwritten.
    virtual void ProcessBlock(std::vector<double> &block, int samples, GenericSignal &Output) = 0;

    // `noCueState` is the help's account of what an empty CueState does.
    void PublishShared(const std::string &noCueState);
    void Preflight(const SignalProperties &Input, SignalProperties &Output) const final;
    void Initialize(const SignalProperties &Input, const SignalProperties &Output) final;
    void StartRun() override;
    void Process(const GenericSignal &Input, GenericSignal &Output) final;
    void StopRun() final;
    void Halt() final;

    ParamRef Own(const std::string &name) const;
    // Comparing a parameter itself with a number recurses for ever under GCC's C++20.
    static int Whole(const ParamRef &parameter) { return static_cast<int>(parameter.ToNumber()); }
    bcialign::hosts::Options Options() const;
    bcialign::hosts::Cues CuesOf(const bcialign::Session &) const;
    bcialign::Session &Session() { return mSession; }
    // Of the run, up to the end of the block that is being processed.
    double Seconds() const { return static_cast<double>(mSamples) / mRate; }

    // A flash's code and type travel with its mark, as one number.
    static int FlashCode(const bcialign::Decision &decision) { return decision.stimulus / 2; }
    static int FlashType(const bcialign::Decision &decision) { return decision.stimulus % 2; }

  private:
    bcialign::Session Open(const SignalProperties &) const;
    std::string CueState(const bcialign::Session &) const;
    void Mark(const GenericSignal &Input);
    void ShowNotices();
    void StopOnFailure(const std::function<void()> &work);

    std::string mPrefix;
    bcialign::Session mSession;
    bcialign::hosts::Cues mCues;
    bcialign::hosts::Onsets mOnsets, mRestOnsets;
    std::string mCueState, mStateFile;
    Expression mRest;
    bool mHasRest = false;
    bool mFailed = false;
    double mRate = 1;
    int64_t mSamples = 0;
    std::vector<double> mBlock;
};
