package org.bcialign.plugin;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import org.bcialign.spi.InputException;

/** Reads the settings that C passes as text. */
final class JsonSettings {
    private JsonSettings() {}

    static <B extends Message.Builder> B parse(String json, B settings) {
        try {
            JsonFormat.parser().merge(json, settings);
        } catch (InvalidProtocolBufferException e) {
            throw new InputException(
                    "The settings are not the JSON form of "
                            + settings.getDescriptorForType().getName() + " in host.proto: " + e.getMessage(),
                    e);
        }
        return settings;
    }
}
