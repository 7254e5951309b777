// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "BcialignFilter.h"

// Aligns the signal with no model, for the filters that follow.
class BcialignAligner : public BcialignFilter {
  public:
    BcialignAligner() : BcialignFilter("Aligner") {}

  protected:
    void Publish() override;
    bool IsEnabled() const override;
    bcialign::Json Settings(const bcialign::Json &signal) const override;
    void PreflightOutput(const bcialign::Session &, SignalProperties &Output) const override;
    void InitializeOutput() override {}
    void ProcessBlock(std::vector<double> &block, int samples, GenericSignal &Output) override;
};
