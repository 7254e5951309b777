// SPDX-License-Identifier: AGPL-3.0-only
#pragma once

#include "SessionBox.hpp"

namespace bcialign {
namespace openvibe {

// Only the Decoder takes more outputs: one per row or column of a speller.
class OutputNamer final : public ov::Toolkit::TBoxListener<ov::Plugins::IBoxListener> {
  public:
    bool onOutputAdded(ov::Kernel::IBox &box, size_t index) override {
        return box.setOutputType(index, OV_TypeId_StreamedMatrix) &&
               box.setOutputName(index, ("Scores of label " + std::to_string(index - 2)).c_str());
    }

    _IsDerivedFromClass_Final_(ov::Toolkit::TBoxListener<ov::Plugins::IBoxListener>, ov::CIdentifier::undefined())
};

const char *const formats = "\n\nStimulations are listed as in OVTK_GDF_Left;770, a window is given as in 0.5;3.5, a "
                            "band as in 8;30 and a server as in localhost:50051.";

// What the Designer shows of a box. Saved scenarios hold the identifiers, so they never change.
template <class Box> class Description final : public ov::Plugins::IBoxAlgorithmDesc {
  public:
    void release() override {}
    ov::CString getName() const override { return Box::name(); }
    ov::CString getAuthorName() const override { return "The bcialign project"; }
    ov::CString getShortDescription() const override { return Box::summary(); }
    ov::CString getDetailedDescription() const override { return ov::CString(Box::details()) + formats; }
    ov::CString getCategory() const override { return "bcialign"; }
    ov::CString getVersion() const override { return "1.0"; }
    ov::CIdentifier getCreatedClass() const override { return Box::identifier(); }
    ov::Plugins::IPluginObject *create() override { return new Box; }
    ov::Plugins::IBoxListener *createBoxListener() const override { return new OutputNamer; }
    void releaseBoxListener(ov::Plugins::IBoxListener *listener) const override { delete listener; }

    bool getBoxPrototype(ov::Kernel::IBoxProto &prototype) const override {
        prototype.addInput("Signal", OV_TypeId_Signal);
        prototype.addInput("Stimulations", OV_TypeId_Stimulations);
        Box::describe(prototype);
        return true;
    }

    _IsDerivedFromClass_Final_(ov::Plugins::IBoxAlgorithmDesc, ov::CIdentifier(Box::identifier().id() + 1))
};

// A box's settings keep their order, as configuration files go by position: new ones come last.
inline void describeText(ov::Kernel::IBoxProto &prototype, const char *name, const char *example,
                         const char *value = "") {
    prototype.addSetting((name + std::string(setting::example) + example + ")").c_str(), OV_TypeId_String, value);
}

inline void describeConnection(ov::Kernel::IBoxProto &prototype) {
    prototype.addSetting(setting::server, OV_TypeId_String, "");
    describeText(prototype, setting::channels, "C3;Cz;C4");
}

inline void describeModel(ov::Kernel::IBoxProto &prototype) {
    prototype.addSetting(setting::model, OV_TypeId_Filename, "");
    prototype.addSetting(setting::classes, OV_TypeId_String, "");
    prototype.addSetting(setting::rest, OV_TypeId_String, "");
}

inline void describeReference(ov::Kernel::IBoxProto &prototype) {
    prototype.addSetting(setting::cues, OV_TypeId_String, "");
    prototype.addSetting(setting::window, OV_TypeId_String, "");
    prototype.addSetting(setting::halfLife, OV_TypeId_Float, "0");
    prototype.addSetting(setting::freezeAfter, OV_TypeId_Integer, "0");
    prototype.addSetting(setting::stateFile, OV_TypeId_Filename, "");
}

} // namespace openvibe
} // namespace bcialign
