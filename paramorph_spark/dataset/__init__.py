"""The dataset: table schemas, the manifest, writing, reading and exports. No Spark."""
