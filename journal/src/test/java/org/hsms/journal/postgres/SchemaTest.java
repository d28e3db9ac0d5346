package org.hsms.journal.postgres;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hsms.journal.Postgres;
import org.hsms.journal.log.Frames;
import org.junit.jupiter.api.Test;

class SchemaTest {
    @Test
    void aLaterStepKeepsTheRowsAndAFailedOneChangesNothing() throws IOException {
        Postgres postgres = new Postgres();
        try (PostgresStore store = postgres.store();
                Database database = new Database(postgres.address())) {
            store.create("m", Frames.of(new byte[1]));
            List<String> steps = new ArrayList<>(Schema.STEPS);
            steps.add("ALTER TABLE hsms_models ADD COLUMN note text");
            steps.add("ALTER TABLE nothing ADD COLUMN note text");
            assertThrows(IOException.class, () -> database.inTransaction(sql -> Schema.migrate(sql, steps)));
            assertEquals(Schema.STEPS.size(), (int) database.with(sql -> Schema.version(sql, steps)));
            steps.remove(steps.size() - 1);
            assertEquals(steps.size(), (int) database.inTransaction(sql -> Schema.migrate(sql, steps)));
            assertEquals(List.of("m"), store.names());
        }
    }
}
