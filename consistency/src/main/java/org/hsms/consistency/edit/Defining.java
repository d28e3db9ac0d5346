package org.hsms.consistency.edit;

import java.util.Optional;
import java.util.function.Consumer;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.attributes.Links;
import org.hsms.consistency.complexes.ComplexBuilder;
import org.hsms.consistency.parametric.Definitions;
import org.hsms.core.model.Definition;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Quantity;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.brep.body.Body;

/** Applies an edit that defines something for the whole model. What it defines is tried at once, if it can be. */
record Defining(Transaction transaction, String path, Consumer<String> claim) implements Definition.Handler {
    private void define(String key, Optional<Object> json) {
        claim.accept(key);
        transaction.setShared(key, json);
    }

    /** A formula may name a parameter that a later edit of the same call defines, so it is tried at the commit. */
    @Override
    public void parameter(Definition.Parameter edit) {
        define(Attribute.PARAMETER + edit.name(), edit.value().map(Vocabulary.typeOf(Quantity.class)::write));
    }

    @Override
    public void family(Definition.Family edit) {
        Optional<Definitions.Family> family =
                edit.shape().map(shape -> new Definitions.Family(shape, edit.parameters()));
        define(Attribute.FAMILY + edit.name(), family.map(Definitions.Family.TYPE::write));
        family.ifPresent(
                given -> transaction.checkFaces(transaction.definitions().derive(given, path), path + "/shape"));
    }

    @Override
    public void motion(Definition.Motion edit) {
        Model model = transaction.model();
        edit.tracks()
                .ifPresent(tracks ->
                        transaction
                                .definitions()
                                .evaluate(Vocabulary.TRACKS, tracks, path + "/tracks")
                                .keySet()
                                .stream()
                                .filter(name ->
                                        model.idOf(Links.Target.MEMBER, name).isEmpty())
                                .forEach(name -> model.solid(name, path + "/tracks" + JsonNode.pointerTo(name))));
        define(Attribute.MOTION + edit.name(), edit.tracks().map(Vocabulary.TRACKS::sourceOf));
    }

    @Override
    public void constituent(Definition.Constituent edit) {
        Model model = transaction.model();
        if (model.idOf(Links.Target.MOVED, edit.name()).isPresent()) {
            throw new HsmsException(
                    HsmsException.Kind.CONFLICT, path + "/name", "a solid or a member of the assembly has this name");
        }
        define(Attribute.ENTITY + edit.name() + "/" + edit.id(), edit.shape().map(Vocabulary.ENTITY::sourceOf));
        if (edit.shape().isPresent()) {
            new ComplexBuilder(
                            model.shown(Attribute.ENTITY),
                            solid -> model.find(solid).map(any -> Body.EMPTY),
                            model.faceting(),
                            transaction.definitions())
                    .named(edit.name(), path + "/shape");
        }
    }
}
