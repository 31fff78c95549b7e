package solder.io.file.metadata;

import java.util.function.Function;

/** The tags that several formats name. A constant is the Vorbis comment's name; an empty code means none. */
public enum TagName {
    TITLE("INAM", "TIT2", "TT2"),
    ARTIST("IART", "TPE1", "TP1"),
    ALBUM("IPRD", "TALB", "TAL"),
    DATE("ICRD", "TDRC", "TYE"),
    GENRE("IGNR", "TCON", "TCO"),
    COMMENT("ICMT", "COMM", "COM"),
    COPYRIGHT("ICOP", "TCOP", "TCR"),
    TRACKNUMBER("IPRT", "TRCK", "TRK"),
    ENCODER("ISFT", "TSSE", "TSS"),
    ENCODED_BY("ITCH", "TENC", "TEN"),
    LANGUAGE("ILNG", "TLAN", "TLA"),
    ENGINEER("IENG", "", ""),
    KEYWORDS("IKEY", "", ""),
    SUBJECT("ISBJ", "", ""),
    SOURCE("ISRC", "", ""),
    ALBUMARTIST("", "TPE2", "TP2"),
    COMPOSER("", "TCOM", "TCM"),
    CONDUCTOR("", "TPE3", "TP3"),
    LYRICIST("", "TEXT", "TXT"),
    DISCNUMBER("", "TPOS", "TPA"),
    PUBLISHER("", "TPUB", "TPB"),
    GROUPING("", "TIT1", "TT1"),
    SUBTITLE("", "TIT3", "TT3"),
    BPM("", "TBPM", "TBP"),
    INITIALKEY("", "TKEY", "TKE"),
    ISRC("", "TSRC", "TRC"),
    REMIXER("", "TPE4", "TP4"),
    MOOD("", "TMOO", ""),
    ARTISTSORT("", "TSOP", "TSP"),
    ALBUMSORT("", "TSOA", "TSA"),
    TITLESORT("", "TSOT", "TST"),
    ALBUMARTISTSORT("", "TSO2", "TS2"),
    COMPOSERSORT("", "TSOC", "TSC"),
    COMPILATION("", "TCMP", "TCP"),
    RELEASEDATE("", "TDRL", ""),
    ORIGINALDATE("", "TDOR", "TOR"),
    ORIGINALARTIST("", "TOPE", "TOA"),
    ORIGINALALBUM("", "TOAL", "TOT"),
    ORIGINALLYRICIST("", "TOLY", "TOL"),
    ORIGINALFILENAME("", "TOFN", "TOF"),
    DISCSUBTITLE("", "TSST", ""),
    MEDIA("", "TMED", "TMT"),
    FILETYPE("", "TFLT", "TFT"),
    FILEOWNER("", "TOWN", ""),
    LYRICS("", "USLT", "ULT");

    final String infoId;
    final String id3Id;
    final String id3v22Id;

    TagName(String infoId, String id3Id, String id3v22Id) {
        this.infoId = infoId;
        this.id3Id = id3Id;
        this.id3v22Id = id3v22Id;
    }

    /** Looks a code up in one column and gives that of another, or {@code otherwise}. */
    static String translate(
            String code, Function<TagName, String> from, Function<TagName, String> to, String otherwise) {
        for (TagName tag : values()) {
            if (from.apply(tag).equals(code) && !to.apply(tag).isEmpty()) {
                return to.apply(tag);
            }
        }
        return otherwise;
    }
}
