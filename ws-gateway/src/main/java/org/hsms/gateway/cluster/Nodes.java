package org.hsms.gateway.cluster;

/** The servers that share the models, as this one sees them. */
public interface Nodes {
    /** A server that has every model to itself. */
    Nodes ALONE = new Nodes() {
        @Override
        public boolean owns(String model) {
            return true;
        }

        @Override
        public OwnerTask atOwner(String name, OwnerTask work) {
            return work;
        }
    };

    boolean owns(String model);

    /** Offers work to the other nodes under a name. The result runs it on whichever node owns the model. */
    OwnerTask atOwner(String name, OwnerTask work);
}
