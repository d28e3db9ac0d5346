package org.hsms.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import org.hsms.journal.log.FileStore;

class FileStoreTest extends StoreContract {
    @Override
    FileStore store() {
        return new FileStore(data);
    }

    @Override
    void damage(byte[] payload) throws IOException {
        byte[] file = Files.readAllBytes(store().fileOf("m"));
        file[new String(file, ISO_8859_1).indexOf(new String(payload, ISO_8859_1))] ^= 1;
        Files.write(store().fileOf("m"), file);
    }
}
