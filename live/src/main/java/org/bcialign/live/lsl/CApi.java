package org.bcialign.live.lsl;

import com.sun.jna.Library;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;

/** The functions of lsl_c.h that are used here. A method such as {@code pullChunkD} is {@code lsl_pull_chunk_d}. */
interface CApi extends Library {
    int TIMEOUT_ERROR = -1;

    int libraryVersion();

    double localClock();

    void destroyString(Pointer text);

    Pointer createStreaminfo(String name, String type, int channels, double rate, int format, String sourceId);

    Pointer streaminfoFromXml(String xml);

    void destroyStreaminfo(Pointer info);

    String getSourceId(Pointer info);

    String getHostname(Pointer info);

    String getUid(Pointer info);

    Pointer getXml(Pointer info);

    Pointer getDesc(Pointer info);

    Pointer appendChild(Pointer element, String name);

    Pointer appendChildValue(Pointer element, String name, String value);

    void removeChildN(Pointer element, String name);

    int resolveAll(Pointer[] found, int capacity, double seconds);

    Pointer createInlet(Pointer info, int bufferSeconds, int longestChunk, int recover);

    void destroyInlet(Pointer inlet);

    Pointer getFullinfo(Pointer inlet, double timeout, int[] error);

    void openStream(Pointer inlet, double timeout, int[] error);

    double timeCorrectionEx(Pointer inlet, double[] remoteTime, double[] roundTrip, double timeout, int[] error);

    double pullSampleD(Pointer inlet, Pointer values, int count, double timeout, int[] error);

    double pullSampleStr(Pointer inlet, Pointer[] texts, int count, double timeout, int[] error);

    NativeLong pullChunkD(
            Pointer inlet,
            Pointer values,
            Pointer stamps,
            NativeLong valueCount,
            NativeLong stampCount,
            double timeout,
            int[] error);

    Pointer createOutlet(Pointer info, int chunk, int bufferSeconds);

    void destroyOutlet(Pointer outlet);

    int haveConsumers(Pointer outlet);

    int pushChunkDtn(Pointer outlet, double[] values, NativeLong valueCount, double[] stamps);

    int pushSampleStrt(Pointer outlet, String[] texts, double stamp);
}
