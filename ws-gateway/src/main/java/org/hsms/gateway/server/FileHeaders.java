package org.hsms.gateway.server;

import java.util.ArrayList;
import java.util.List;
import org.hsms.gateway.json.EntryJson;

/** Puts users' text into the headers of a download, which carry only ASCII and must stay short. */
final class FileHeaders {
    /** Clients and proxies commonly refuse headers of more than 8 KiB in all, and a file's name may take 5. */
    private static final int MOST_WARNING_BYTES = 2500;

    private FileHeaders() {}

    /** As RFC 6266 has it: a plain name for old clients, and then the true one. Neither has what Windows bars. */
    static String attachment(String name) {
        String safe = name.replaceAll("[\\p{Cc}<>:\"/\\\\|?*\\u202A-\\u202E\\u2066-\\u2069]|^\\.", "_");
        return "attachment; filename=\"" + safe.replaceAll("[^ -~]|[%;]", "_") + "\"; filename*=UTF-8''"
                + EntryJson.escape(safe);
    }

    /** What is not printable ASCII, and the percent sign, is percent-encoded. */
    static List<String> warnings(List<String> all) {
        List<String> shown = new ArrayList<>();
        int room = MOST_WARNING_BYTES;
        for (String warning : all) {
            if (room <= 0) {
                shown.add("and " + (all.size() - shown.size()) + " more");
                break;
            }
            StringBuilder line = new StringBuilder();
            int[] text = warning.codePoints().toArray();
            int next = 0;
            while (next < text.length && line.length() < room) {
                int c = text[next++];
                line.append(
                        c < ' ' || c > '~' || c == '%'
                                ? EntryJson.escape(Character.toString(c))
                                : Character.toString(c));
            }
            shown.add(line + (next < text.length ? "..." : ""));
            room -= line.length();
        }
        return shown;
    }
}
