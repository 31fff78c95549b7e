package solder.io.file.metadata;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import solder.io.file.bytes.Bytes;
import solder.io.file.metadata.XmlText.Field;

/** Takes out the ids that name one recording. Libraries and editors would take a render, or each of its takes, for that file. */
final class RecordingIds {
    /** The names of such tags, and of such ID3 frames. */
    static final Set<String> TAGS = Set.of("UMID", "BWF_UMID", "FILE_UID", "UFID", "UFI");

    private static final int ORIGINATOR_AT = 256;
    private static final int REFERENCE_AT = 288;
    private static final int TEXT_BYTES = 32;
    private static final int UMID_AT = 348;
    private static final int UMID_BYTES = 64;

    private RecordingIds() {}

    static void clearBroadcast(byte[] bext) {
        if (bext.length < UMID_AT + UMID_BYTES) {
            return;
        }
        Arrays.fill(bext, UMID_AT, UMID_AT + UMID_BYTES, (byte) 0);
        ByteBuffer body = ByteBuffer.wrap(bext);
        if (isId(
                Bytes.guessText(Bytes.copy(body, ORIGINATOR_AT, TEXT_BYTES)),
                Bytes.guessText(Bytes.copy(body, REFERENCE_AT, TEXT_BYTES)))) {
            Arrays.fill(bext, REFERENCE_AT, REFERENCE_AT + TEXT_BYTES, (byte) 0);
        }
    }

    /** iXML has a place for the id of the file that this one came from. */
    static void clear(XmlText xml, boolean isIxml) {
        xml.named("UMID", "BWFUMID", "FILEUID", "INSTANCEID", "DOCUMENTID").stream()
                // Those in XMP's history and sources name other files.
                .filter(field -> !field.isWithin("LI") && !field.isWithin("DERIVEDFROM"))
                .forEach(Field::remove);
        for (Field reference : xml.named("ORIGINATORREFERENCE", "BWFORIGINATORREFERENCE")) {
            Field owner = reference.owner();
            if (isId(owner.valueOf("ORIGINATOR") + owner.valueOf("BWFORIGINATOR"), reference.value())) {
                reference.remove();
            }
        }
        List<Field> own = xml.named("FILEUID");
        if (isIxml && !own.isEmpty() && own.get(0).value().matches("[\\w .:{}-]+")) {
            String parent = "<PARENT_UID>" + own.get(0).value() + "</PARENT_UID>";
            xml.named("PARENTUID").forEach(Field::remove);
            Field history = own.get(0).owner().child("HISTORY");
            if (history == null) {
                own.get(0).owner().append("<HISTORY>" + parent + "</HISTORY>");
            } else {
                history.append(parent);
            }
        }
    }

    /** The originator's reference is free text, except as EBU R 99's source identifier and as Pro Tools' own. */
    private static boolean isId(String originator, String reference) {
        return reference.matches("[A-Z]{2}[A-Za-z0-9]{30}") || originator.startsWith("Pro Tools");
    }
}
