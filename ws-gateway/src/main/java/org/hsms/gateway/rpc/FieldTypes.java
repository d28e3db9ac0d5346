package org.hsms.gateway.rpc;

import static org.hsms.gateway.rpc.FieldSchemas.among;
import static org.hsms.gateway.rpc.FieldSchemas.either;
import static org.hsms.gateway.rpc.FieldSchemas.list;
import static org.hsms.gateway.rpc.FieldSchemas.map;
import static org.hsms.gateway.rpc.FieldSchemas.named;
import static org.hsms.gateway.rpc.FieldSchemas.object;
import static org.hsms.gateway.rpc.FieldSchemas.plain;

import java.util.Map;
import java.util.TreeMap;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Form;
import org.hsms.core.model.Merge;
import org.hsms.core.model.Status;
import org.hsms.core.vocabulary.Schemas;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.gateway.auth.Role;
import org.hsms.gateway.json.FieldLists;
import org.hsms.gateway.json.Json;

/** The types of the protocol's fields. A field has the type of its own name, unless its list gives another. */
final class FieldTypes {
    private final Map<String, Object> schemas = new TreeMap<>();

    FieldTypes() {
        scalars();
        geometry();
        history();
        answers();
    }

    Map<String, Object> schemas() {
        return schemas;
    }

    private void define(String names, Object schema) {
        FieldLists.namesIn(names).forEach(name -> schemas.put(name, schema));
    }

    private void scalars() {
        define("anything", Json.object());
        define(
                "text model solid name author key hash token session as source other part field density feature more",
                plain("string"));
        define("maybeText", plain("string", "null"));
        define("integer revision after base limit reverts depth", plain("integer"));
        define("callId", plain("number", "string"));
        define("version", plain("integer", "string"));
        define("number tolerance volume", plain("number"));
        define(
                "formula r r1 r2 h major minor offset angle twist segments slices distance radius",
                plain("number", "string"));
        define("formulas normal", list(named("formula")));
        define("points", list(named("formulas")));
        define("arguments", map(named("formula")));
        define("error", plain("number", "null"));
        define("boolean skip skipped center explain", plain("boolean"));
        define(
                "time since until",
                Json.object("type", "string", "description", "ISO 8601, as in 2026-01-31T12:00:00Z"));
        define("texts with", list(plain("string")));
        define("integers only counts", list(plain("integer")));
        define("numbers", list(plain("number")));
        define("rows placement bounds", list(named("numbers")));
        define("terms", list(named("formulas")));
        define("indexes faces cells", list(named("integers")));
        define("role", among(Role.values()));
    }

    private void geometry() {
        Schemas vocabulary = new Schemas();
        define("edits", list(Vocabulary.EDIT.schema(vocabulary)));
        schemas.putAll(vocabulary.named());
        define("ids", list(named("maybeText")));
        define("pick", either(named("integer"), object("near:numbers")));
        define("stored", object("id op:text shape:anything broken?:text label?:text"));
        define("reference", either(named("pick"), object("origins:anything nth:integer of:integer")));
        define("picks", either(named("reference"), list(named("reference"))));
        define("sections", list(object("profile z:formula")));
        define("assembly", map(object("of:maybeText parent:maybeText placement")));
        define("frames", list(object("time:number placements:anything clashes:anything")));
        define("features", list(named("stored")));
        define("fields", map(named("terms")));
        define("contents", map(object("placement features fields paint:anything")));
        define(
                "drawn",
                list(
                        object(
                                "id:integer normal loops:integers vertices:integers edges:integers points:numbers triangles:integers")));
    }

    private void history() {
        define("kind", among(Entry.Kind.values()));
        define("operators", map(list(plain("object"))));
        define("mesh", map(object("exists:boolean placement removed:integers faces:drawn")));
        define("detail", either(object("revision"), object("name revision"), object("source revision hash only")));
        define(
                "entries",
                list(
                        object(
                                "revision author time kind edits solids:texts hash reverts? skipped? invitedBy?:text renamed?:anything detail? euler?:operators mesh? more?")));
        define("damaged", object("reason:text soundThrough:error"));
        define("models", list(object("name time? damaged?")));
        define("versions", list(object("name revision author time")));
        define("side", among(Merge.Side.values()));
        define("resolve", list(object("solid part take:side")));
        define("maybeStored", either(named("stored"), plain("null")));
        define("changes", list(object("id before:maybeStored after:maybeStored")));
        define("maybeShape", either(named("shape"), plain("null")));
        define("material", object("volume shape:maybeShape faces:drawn"));
        define(
                "differences",
                map(
                        object(
                                "features:changes moved:boolean placement attributes:texts added:material removed:material renamedFrom:maybeText")));
        define("origins", list(object("feature author revision time")));
        define("present", list(object("session name selection?:anything camera?:anything")));
    }

    private void answers() {
        define("ask", Json.object("enum", Vocabulary.ASKS.all().keySet()));
        define("via", among(Form.values()));
        define("element", among(Ask.Element.values()));
        define("rays", list(object("from:numbers direction:numbers")));
        define("plan", list(object("via bound:error millis:number refined:boolean")));
        define("state", among(Status.State.values()));
        define("standing", object("state revision"));
        define("volumes", map(object("value:number error")));
        define("disagreements", list(object("form:via what:text at:anything")));
    }
}
