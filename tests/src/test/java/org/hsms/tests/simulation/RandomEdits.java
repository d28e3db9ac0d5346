package org.hsms.tests.simulation;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Limits;
import org.hsms.core.model.ModelState;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.gateway.json.JsonReader;

/** Edits of every kind, drawn from few names and small numbers so that they meet each other. Many are refused. */
record RandomEdits(Random random, ModelState state) {
    private static final List<String> NAMES = List.of("a", "b", "c", "d", "g", "h", "i");
    private static final List<String> PARAMETERS = List.of("p", "q");

    /** A tetrahedron, from nothing. */
    private static final String TETRAHEDRON = """
            [{'op':'MVFS','vertex':9001,'at':[40,0,0],'face':9001},
             {'op':'MEV','edge':9001,'from':[9001,0],'vertex':9002,'at':[41,0,0]},
             {'op':'MEV','edge':9002,'from':[9002,-9001],'vertex':9003,'at':[40,1,0]},
             {'op':'MEF','edge':9003,'from':[9003,-9002],'to':[9001,9001],'face':9002},
             {'op':'MEV','edge':9004,'from':[9001,9001],'vertex':9004,'at':[40,0,1]},
             {'op':'MEF','edge':9005,'from':[9002,9002],'to':[9004,-9004],'face':9003},
             {'op':'MEF','edge':9006,'from':[9003,9003],'to':[9004,-9005],'face':9004}]""";

    /** A right triangle, with two sides to fill in. */
    private static final String TRIANGLE = """
            {'type':'sketch','points':{'a':[0,0],'b':[3,1],'c':[1,3]},
            'curves':{'ab':{'line':['a','b']},'bc':{'line':['b','c']},'ca':{'line':['c','a']}},
            'constraints':{'pin':{'type':'fixed','of':['a']},'level':{'type':'horizontal','of':['ab']},
            'plumb':{'type':'vertical','of':['ca']},'wide':{'type':'distance','of':['a','b'],'value':%s},
            'high':{'type':'distance','of':['a','c'],'value':%s}}}""";

    private <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    private String pick(String... options) {
        return pick(List.of(options));
    }

    /** Now and then a name that is not among them. */
    private String oneOf(Collection<String> names) {
        return names.isEmpty() || random.nextInt(12) == 0 ? pick(NAMES) : pick(List.copyOf(names));
    }

    private String size() {
        return state.parameters().isEmpty() || random.nextInt(3) > 0
                ? String.valueOf(2 + random.nextInt(6))
                : "'" + pick(List.copyOf(state.parameters().keySet())) + " + 1'";
    }

    private String point() {
        return random.ints(3, 0, 6).boxed().toList().toString();
    }

    private String place() {
        return "'place':[" + pick("", "{'rotate':[0,0,90]},") + "{'translate':[" + size() + ",1,0]}]";
    }

    private String shape() {
        String box = "{'type':'box','size':[%s,%s,%s],'place':[{'translate':%s}]}"
                .formatted(size(), size(), size(), point());
        return pick(
                box,
                box,
                box,
                "{'type':'cylinder','r':2,'h':%s,'segments':6,%s}".formatted(size(), place()),
                "{'type':'cylinder','r':0.5,'h':%s,%s}".formatted(size(), place()),
                "{'type':'extrude','h':%s,'profile':[[[0,0],[4,0],{'at':[4,3],'round':0.5},[0,3]]],%s}"
                        .formatted(size(), place()),
                "{'type':'pattern','shape':%s,'count':2,'step':[%s,0,0]}".formatted(box, size()),
                "{'type':'part','family':'%s'}".formatted(oneOf(state.families().keySet())),
                "{'type':'halfspace','normal':[0,0,1],'offset':3}");
    }

    private String maybe(String field) {
        return random.nextInt(4) == 0 ? "" : "," + field;
    }

    private String featureOf(String solid) {
        List<Feature> features = Optional.ofNullable(state.solids().get(solid))
                .map(ModelState.Contents::features)
                .orElse(List.of());
        return "'" + oneOf(features.stream().map(Feature::id).toList()) + "'";
    }

    private String near() {
        return "{'near':" + point() + "}";
    }

    /** Edits that stand on faces or on other features. */
    private List<String> ofIntent(String solid) {
        String id = "'id':" + featureOf(solid);
        String sources = "'of':[" + featureOf(solid) + pick("", "," + featureOf(solid)) + "]";
        String spot = "'place':[{'translate':[%s,%s,0]}]".formatted(pick("-3", "2", "3"), pick("-3", "2", "3"));
        String sketch = "{'type':'extrude','h':1,'profile':" + TRIANGLE.formatted(size(), size()) + "}";
        return Stream.of(
                        "'op':'add','on':" + near() + ",'shape':" + pick(sketch, shape()),
                        "'op':'add','on':" + near() + ",'to':" + near()
                                + ",'shape':{'type':'box','size':[1,1,'through']," + spot + "}",
                        "'op':'cut','on':" + near() + ",'shape':{'type':'hole','d':0.5,'depth':"
                                + pick("1", "'through'") + "," + spot + "}",
                        "'op':'add','on':" + near()
                                + ",'shape':{'type':'extrude','h':1,'profile':{'type':'text','text':'L','size':2}}",
                        "'op':'add','shape':{'type':'helix','pitch':2,'turns':0.25,'profile':[[[1,0],[2,0],[1,1]]]}",
                        "'op':'set'," + id + ",'shape':" + sketch + pick("", ",'on':" + near()),
                        "'op':'suppress'," + id,
                        "'op':'unsuppress'," + id,
                        "'op':'reorder'," + id + ",'" + pick("before", "after") + "':" + featureOf(solid),
                        "'op':'mirror'," + sources + ",'normal':" + pick("[1,0,0]", "[1,2,2]") + ",'offset':" + size(),
                        "'op':'repeat'," + sources + ",'count':2," + pick("'angle':90", "'step':[0," + size() + ",0]"),
                        "'op':'shell','thickness':0.25,'open':[" + pick("", near()) + "]",
                        "'op':'draft','face':[" + near() + "],'neutral':" + near() + ",'angle':5")
                .map(fields -> "'solid':'" + solid + "'," + fields)
                .toList();
    }

    private List<String> ofMates(String solid) {
        String member = "'solid':'" + oneOf(state.assembly().keySet()) + "'";
        String mate = "'op':'mate'," + member + ",'id':'" + pick("m", "n") + "','face':" + near() + ",'to':{'solid':'"
                + solid + "','face':" + near() + "},'type':";
        return List.of(
                mate + pick("'against'", "'flush'", "'concentric'"),
                mate + "'distance','value':" + size(),
                "'op':'instance','solid':'" + pick(NAMES) + "','of':'" + solid + "'," + place(),
                "'op':'remove'," + member + ",'id':'m'");
    }

    private List<String> ofSolids(String solid) {
        String id = "'id':" + featureOf(solid);
        String near = near();
        String cells = "'size':1,'cells':[" + point() + "]";
        return Stream.of(
                        "'op':'add','shape':" + shape() + maybe("'label':'body'"),
                        "'op':'cut','shape':" + shape(),
                        "'op':'intersect','shape':{'type':'box','size':[8,8," + size() + "]}",
                        "'op':'set'," + id + ",'shape':" + shape(),
                        "'op':'remove'," + id,
                        "'op':'remove'," + id,
                        "'op':'label'," + id + maybe("'label':'" + pick(NAMES) + "'"),
                        "'op':'push','face':" + near + ",'distance':" + pick("0.5", "-0.5"),
                        "'op':'chamfer','edge':" + near + ",'distance':0.25" + maybe("'chain':true"),
                        "'op':'fillet','edge':" + near + ",'radius':0.25" + maybe("'chain':true"),
                        "'op':'tweak','vertex':" + near + ",'to':" + point(),
                        "'op':'slice','normal':[1,1,0],'offset':" + size(),
                        "'op':'fill'," + cells,
                        "'op':'carve'," + cells,
                        "'op':'euler','ops':" + TETRAHEDRON,
                        "'op':'tidy'",
                        "'op':'paint'" + maybe("'face':" + near) + maybe("'colour':'#ff0000'"),
                        "'op':'field','name':'heat','terms':" + pick("[]", "[[" + size() + ",1,0,0]]"))
                .map(fields -> "'solid':'" + solid + "'," + fields)
                .toList();
    }

    private List<String> ofTheModel(String solid) {
        String member = oneOf(state.assembly().keySet());
        String thing = pick(solid, member);
        String parent = pick("", ",'parent':'" + member + "'");
        return List.of(
                "'op':'add','solid':'" + pick(NAMES) + "','shape':" + shape(),
                "'op':'remove','solid':'" + thing + "'",
                "'op':'move','solid':'" + thing + "'," + place(),
                "'op':'rename','solid':'" + solid + "','as':'" + pick(NAMES) + "'",
                "'op':'rename','solid':'" + thing + "','as':'" + pick(NAMES) + "'",
                "'op':'duplicate','solid':'" + thing + "','as':'" + pick(NAMES) + "'",
                "'op':'group','solid':'" + pick(NAMES) + "'," + place() + parent,
                "'op':'instance','solid':'" + pick(NAMES) + "','of':'" + solid + "'," + place() + parent,
                "'op':'reparent','solid':'" + member + "'" + parent,
                "'op':'param','name':'" + pick(PARAMETERS) + "'" + maybe("'value':" + size()),
                "'op':'family','name':'a'" + maybe("'shape':{'type':'box','size':[2,3," + size() + "]}"),
                "'op':'entity','name':'beam','id':'" + pick("e", "f") + "'"
                        + maybe("'shape':{'type':'named','name':'" + solid + "'}"),
                "'op':'motion','name':'lift'"
                        + maybe("'tracks':{'" + thing + "':[{'time':0},{'time':1,'translate':[0,0,1]}]}"));
    }

    /** As the protocol writes it. */
    JsonNode next() {
        String solid = oneOf(state.solids().keySet());
        String fields = state.solids().isEmpty()
                ? ofTheModel(solid).get(0)
                : pick(
                        switch (random.nextInt(10)) {
                            case 0, 1, 2 -> ofSolids(solid);
                            case 3, 4, 5 -> ofTheModel(solid);
                            case 6, 7, 8 -> ofIntent(solid);
                            default -> ofMates(solid);
                        });
        return parse("{" + fields + "}");
    }

    static JsonNode parse(String json) {
        return JsonReader.parse(json.replace('\'', '"'), Limits.DEFAULT);
    }
}
