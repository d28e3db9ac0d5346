package org.hsms.gateway.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hsms.core.model.Export;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.gateway.json.EntryJson;
import org.hsms.gateway.json.Json;
import org.hsms.gateway.json.JsonReader;
import org.hsms.journal.log.DurableFiles;

/** The shell's commands that carry a file, which goes over plain HTTP. */
record ShellFiles(HttpClient http, URI server, String token, String model) {
    static final String IMPORT = "import";
    static final String EXPORT = "export";

    /** By command, the fields that it passes on as the query. */
    static final Map<String, List<String>> OPTIONS = Map.of(
            IMPORT,
            List.of("units", "repair", "round", "height", "layers", "gap", "tolerance"),
            EXPORT,
            List.of("revision", "section", "width", "maxEdge"));

    static final String FILE = "file";

    /** The socket tells of the work's progress, and can cancel it. Returns what to print. */
    String run(ShellLine line, ShellSocket socket, String session) throws IOException {
        String command = line.words().get(0);
        Map<String, Object> query = new LinkedHashMap<>(line.fields());
        Object given = query.remove(FILE);
        if (given == null || line.words().size() > 2) {
            throw invalid("write it as: " + command + " [NAME] file=PATH");
        }
        for (String field : query.keySet()) {
            if (!Objects.requireNonNull(OPTIONS.get(command)).contains(field)) {
                throw invalid(command + " takes no " + field + "; beside file it takes " + OPTIONS.get(command));
            }
        }
        Path file = pathOf(given);
        Optional<String> name = line.words().stream().skip(1).findFirst();
        query.put("session", session);
        return command.equals(IMPORT) ? upload(name, file, query, socket) : download(name, file, query, socket);
    }

    private static Path pathOf(Object given) {
        try {
            return Path.of(given.toString());
        } catch (InvalidPathException malformed) {
            throw invalid("file is no path: " + malformed.getReason());
        }
    }

    private static HttpRequest.BodyPublisher bodyOf(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw invalid("there is no file " + file);
        }
        return HttpRequest.BodyPublishers.ofFile(file);
    }

    /** Has the server read a drawing, and gives its answer. The fields are the file and the reading options. */
    JsonNode readProfile(Map<String, Object> fields, ShellSocket socket, String session) throws IOException {
        Map<String, Object> query = new LinkedHashMap<>(fields);
        Path file = pathOf(Objects.requireNonNull(query.remove(FILE)));
        query.put("session", session);
        HttpResponse<byte[]> answer =
                send(HttpRequest.newBuilder().POST(bodyOf(file)), EntryJson.escape(model) + "/profile", query, socket);
        return JsonReader.parse(new String(answer.body(), UTF_8), Limits.DEFAULT);
    }

    private String upload(Optional<String> name, Path file, Map<String, Object> query, ShellSocket socket)
            throws IOException {
        String own = String.valueOf(file.getFileName());
        String stem = own.replaceFirst("(?<=.)\\.[^.]*$", "");
        String extension = own.equals(stem) ? ".stl" : own.substring(stem.length());
        HttpRequest.Builder put = HttpRequest.newBuilder().PUT(bodyOf(file));
        return new String(
                        send(put, solidPath(name.orElse(stem) + extension), query, socket)
                                .body(),
                        UTF_8)
                .strip();
    }

    private String download(Optional<String> name, Path file, Map<String, Object> query, ShellSocket socket)
            throws IOException {
        String own = String.valueOf(file.getFileName());
        String extension =
                own.substring(Export.as(Export.Format.of(own)).stemOf(own).length());
        String path = name.map(solid -> solidPath(solid + extension)).orElse(EntryJson.escape(model + extension));
        HttpResponse<byte[]> answer = send(HttpRequest.newBuilder(), path, query, socket);
        try {
            DurableFiles.write(file, out -> out.write(answer.body()));
        } catch (FileSystemException failure) {
            throw invalid("cannot write " + file + ": "
                    + Objects.requireNonNullElse(failure.getReason(), "its folder is missing, or may not be written"));
        }
        List<String> warnings = answer.headers().allValues("HSMS-Warning").stream()
                .map(text -> URLDecoder.decode(text.replace("+", "%2B"), UTF_8))
                .toList();
        return Json.write(Json.object(FILE, file.toString(), "bytes", answer.body().length, "warnings", warnings));
    }

    private static String written(Object value) {
        return value instanceof List<?> items
                ? items.stream().map(String::valueOf).collect(Collectors.joining(","))
                : value.toString();
    }

    private String solidPath(String file) {
        return EntryJson.escape(model) + "/solids/" + EntryJson.escape(file);
    }

    private HttpResponse<byte[]> send(
            HttpRequest.Builder request, String path, Map<String, Object> query, ShellSocket socket)
            throws IOException {
        String fields = query.entrySet().stream()
                .map(field -> "&" + field.getKey() + "=" + EntryJson.escape(written(field.getValue())))
                .collect(Collectors.joining());
        HttpResponse<byte[]> answer = socket.beside(id -> http.sendAsync(
                request.uri(server.resolve("/api/v1/models/" + path + "?id=" + id + fields))
                        .header("Authorization", "Bearer " + token)
                        .build(),
                HttpResponse.BodyHandlers.ofByteArray()));
        if (answer.statusCode() == HttpURLConnection.HTTP_OK) {
            return answer;
        }
        String body = new String(answer.body(), UTF_8);
        throw invalid(
                body.startsWith("{")
                        ? JsonReader.parse(body, Limits.DEFAULT)
                                .get("error")
                                .get("message")
                                .text()
                        : "the server answered with the status " + answer.statusCode());
    }

    private static HsmsException invalid(String reason) {
        return new HsmsException(HsmsException.Kind.INVALID, reason);
    }
}
