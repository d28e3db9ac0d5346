// Makes a plate, cuts a slot, and asks for the volume, with no server:
//   java @examples/jvm.options -cp ws-gateway/target/hsms.jar examples/Drill.java my-data
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Query;
import org.hsms.core.model.Request;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec3;
import org.hsms.journal.Workspace;

public class Drill {
    public static void main(String[] args) throws IOException {
        try (Workspace workspace = Workspace.open(Path.of(args[0]))) {
            String model = "plate " + System.currentTimeMillis();
            workspace.create(model, "ana").join();
            List<Edit> edits = List.of(
                    new Edit.Append("plate", Feature.Op.ADD, new Shape.Box(Vec3.of(40, 20, 5), true), "body"),
                    new Edit.Append("plate", Feature.Op.CUT, new Shape.Box(Vec3.of(20, 5, 5), true), "slot"));
            workspace.edit(model, Request.by("ana"), edits).join();
            Answer<Double> volume =
                    workspace.query(model, Query.of("plate", new Ask.Volume())).join();
            System.out.println("volume " + volume.value() + ", by " + volume.via());
        }
    }
}
