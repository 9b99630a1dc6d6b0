"""All Cypher, the driver and the local Neo4j server."""
