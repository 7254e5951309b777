package org.bcialign.live.page;

/** What a page sends, as Gson fills it in. The page's messages.d.ts describes each kind. */
final class PageEvent {
    String kind = "";
    /** The sender's own random number. */
    int page;

    String code = "";
    int stimulus;
    /** On this computer's LSL clock. */
    double time = Double.NaN;

    int frames;
}
